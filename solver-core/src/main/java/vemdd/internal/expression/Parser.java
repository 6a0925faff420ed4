package vemdd.internal.expression;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import vemdd.InputException;
import vemdd.internal.expression.Expression.Step;

/**
 * Recursive descent from text to postfix steps, folding constants on the way. From loosest to
 * tightest: {@code or}, {@code and}, {@code not}, comparisons, {@code + -}, {@code * /}, signs, and
 * {@code ^}, which groups to the right.
 */
final class Parser {
  private static final int MAX_DEPTH = 200;

  /** Definitions that each use the last twice would double the steps every time. */
  private static final int MAX_STEPS = 2 * Tokens.MAX_LENGTH;

  private static final Set<Operation> FUNCTIONS = EnumSet.range(Operation.IF, Operation.TANH);
  private static final Set<Operation> COMPARISONS =
      EnumSet.range(Operation.LESS, Operation.UNEQUAL);
  private static final Set<Operation> SUMS = EnumSet.of(Operation.ADD, Operation.SUBTRACT);
  private static final Set<Operation> PRODUCTS = EnumSet.of(Operation.MULTIPLY, Operation.DIVIDE);

  /** What other languages write, and what to write here. */
  private static final Map<String, String> HABITS =
      Map.of(
          "**",
          "^",
          "&&",
          "and",
          "&",
          "and",
          "||",
          "or",
          "|",
          "or",
          "=",
          "==",
          "!",
          "not",
          "%",
          "mod(a, b)");

  private final Names names;
  private final List<Step> steps = new ArrayList<>();
  private final List<String> variables = new ArrayList<>();

  /** The definitions whose text is being read, the outermost first. */
  private final List<String> open;

  private Tokens tokens;
  private int depth;
  private int operands;

  /** Reads a text, which is that of the {@code open} definition if there is one. */
  Parser(String source, Names names, List<String> open) {
    tokens = new Tokens(source);
    this.names = names;
    this.open = new ArrayList<>(open);
  }

  /** Returns the variables met, as the steps number them. */
  List<String> variables() {
    return variables;
  }

  List<Step> parse() {
    disjunction();
    if (!tokens.text().isEmpty()) {
      throw unexpected("an operator");
    }
    return steps;
  }

  private void disjunction() {
    conjunction();
    while (tokens.accept("or")) {
      conjunction();
      emit(Operation.OR);
    }
  }

  private void conjunction() {
    negation();
    while (tokens.accept("and")) {
      negation();
      emit(Operation.AND);
    }
  }

  private void negation() {
    int negations = 0;
    while (tokens.accept("not")) {
      negations++;
    }
    comparison();
    for (int i = 0; i < negations; i++) {
      emit(Operation.NOT);
    }
  }

  private void comparison() {
    sum();
    Operation comparison = acceptOneOf(COMPARISONS);
    if (comparison != null) {
      sum();
      emit(comparison);
      int position = tokens.position();
      if (acceptOneOf(COMPARISONS) != null) {
        throw tokens.fault(position, "comparisons do not chain; write a < b and b < c");
      }
    }
  }

  private void sum() {
    product();
    for (Operation next = acceptOneOf(SUMS); next != null; next = acceptOneOf(SUMS)) {
      product();
      emit(next);
    }
  }

  private void product() {
    factor();
    for (Operation next = acceptOneOf(PRODUCTS); next != null; next = acceptOneOf(PRODUCTS)) {
      factor();
      emit(next);
    }
  }

  /** Every recursion passes through here, so this is where its depth is limited. */
  private void factor() {
    if (++depth > MAX_DEPTH) {
      throw tokens.fault(tokens.position(), "nested more than " + MAX_DEPTH + " levels deep");
    }
    if (tokens.accept("-")) {
      factor();
      emit(Operation.NEGATE);
    } else if (tokens.accept("+")) {
      factor();
    } else {
      operand();
      if (tokens.accept("^")) {
        factor();
        emit(Operation.POWER);
      }
    }
    depth--;
  }

  private void operand() {
    if (++operands > MAX_STEPS) {
      throw new InputException(
          "with its definitions, the expression has more than " + MAX_STEPS + " terms");
    }
    if (tokens.isNumber()) {
      steps.add(new Step(Operation.CONSTANT, tokens.number()));
      tokens.advance();
    } else if (tokens.accept("x")) {
      steps.add(new Step(Operation.X, 0));
    } else if (tokens.accept("y")) {
      steps.add(new Step(Operation.Y, 0));
    } else if (tokens.accept("z")) {
      steps.add(new Step(Operation.Z, 0));
    } else if (tokens.accept("pi")) {
      steps.add(new Step(Operation.CONSTANT, Math.PI));
    } else if (tokens.accept("(")) {
      disjunction();
      expect(")");
    } else if (tokens.isName()) {
      call();
    } else {
      throw unexpected("a number, a name or '('");
    }
  }

  private void call() {
    int position = tokens.position();
    Operation function = acceptOneOf(FUNCTIONS);
    if (function == null) {
      named();
      return;
    }
    if (!tokens.accept("(")) {
      throw tokens.fault(position, "a function needs parentheses: " + function.symbol() + "(...)");
    }
    int arguments = 0;
    do {
      disjunction();
      arguments++;
    } while (tokens.accept(","));
    expect(")");
    boolean anyNumber =
        function == Operation.MIN || function == Operation.MAX || function == Operation.HYPOT;
    if (anyNumber ? arguments < 2 : arguments != function.arity()) {
      String wanted = function.arity() + (function.arity() == 1 ? " argument" : " arguments");
      throw tokens.fault(
          position,
          function.symbol()
              + " takes "
              + (anyNumber ? "at least " : "")
              + wanted
              + ", not "
              + arguments);
    }
    for (int i = function.arity(); i <= arguments; i++) {
      emit(function);
    }
  }

  /** Takes a defined name or a variable. Before a parenthesis, a name is meant as a function. */
  private void named() {
    String name = tokens.text();
    String definition = names.definition(name);
    int position = tokens.position();
    if (definition == null && (!names.isVariable(name) || tokens.precedes('('))) {
      throw unknownName();
    }
    if (open.contains(name)) {
      throw tokens.fault(
          position,
          quoted() + " is defined by itself: " + String.join(" uses ", open) + " uses " + name);
    }
    tokens.advance();
    if (definition != null) {
      insert(name, definition);
    } else {
      if (!variables.contains(name)) {
        variables.add(name);
      }
      steps.add(new Step(Operation.VARIABLE, variables.indexOf(name)));
    }
  }

  private void insert(String name, String definition) {
    Tokens outer = tokens;
    tokens = new Tokens(definition, "the definition of " + name);
    open.add(name);
    parse();
    open.remove(open.size() - 1);
    tokens = outer;
  }

  private void emit(Operation operation) {
    emit(operation, steps);
  }

  /** Appends an operation to its arguments, or replaces them by its value if they are constant. */
  static void emit(Operation operation, List<Step> steps) {
    List<Step> last = steps.subList(steps.size() - operation.arity(), steps.size());
    double[] values = new double[3];
    for (int i = 0; i < last.size(); i++) {
      if (last.get(i).operation() != Operation.CONSTANT) {
        steps.add(new Step(operation, 0));
        return;
      }
      values[i] = last.get(i).value();
    }
    last.clear();
    steps.add(new Step(Operation.CONSTANT, operation.apply(values[0], values[1], values[2])));
  }

  private @Nullable Operation acceptOneOf(Set<Operation> operations) {
    for (Operation operation : operations) {
      if (tokens.accept(operation.symbol())) {
        return operation;
      }
    }
    return null;
  }

  private void expect(String token) {
    if (!tokens.accept(token)) {
      throw unexpected("'" + token + "'");
    }
  }

  private InputException unexpected(String wanted) {
    String found = tokens.text();
    String reason = "expected " + wanted + ", found " + (found.isEmpty() ? "the end" : quoted());
    if (tokens.isName() || tokens.isNumber() || found.equals("(")) {
      reason += "; a product needs '*'";
    } else if (found.equals(",")) {
      reason += "; decimals are written with a point";
    } else if (HABITS.containsKey(found)) {
      reason += "; write " + HABITS.get(found);
    }
    return tokens.fault(tokens.position(), reason);
  }

  private InputException unknownName() {
    List<String> builtIn = new ArrayList<>(List.of("x", "y", "z", "pi"));
    FUNCTIONS.forEach(function -> builtIn.add(function.symbol()));
    List<String> own = tokens.precedes('(') ? List.of() : names.known();
    String advice = NameAdvice.of(tokens.text(), builtIn, own);
    return tokens.fault(tokens.position(), "unknown name " + quoted() + "; " + advice);
  }

  private String quoted() {
    String text = tokens.text().replaceAll("\\p{Cntrl}", "?");
    return "'" + (text.length() > 30 ? text.substring(0, 30) + "..." : text) + "'";
  }
}
