package vemdd.internal.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import vemdd.InputException;

/** Takes an expression apart into the sets that it tells apart, each in the words of its source. */
public final class Cases {
  /** Bounds the work: every case repeats the conditions that lead to it. */
  private static final int MOST = 64;

  private static final Set<String> TRUTHS =
      Set.of("<", "<=", ">", ">=", "==", "!=", "and", "or", "not");

  private Cases() {}

  /**
   * Returns the branches of a condition's {@code or}, or the condition itself if it has none. Those
   * of {@code (a or b) and c} are {@code (a) and c} and {@code (b) and c}.
   */
  public static List<Expression> branches(Expression condition) {
    List<String> texts = branches(condition.toString());
    return texts.size() == 1 ? List.of(condition) : compile(condition, texts);
  }

  /**
   * Returns the first few sets on which a piecewise formula has a value of its own: each arm of an
   * {@code if}, and each product of comparisons, branch by branch.
   */
  public static List<Expression> of(Expression formula) {
    List<String> texts = new ArrayList<>();
    if (formula.constantValue().isEmpty()) {
      collect(formula.toString(), "", texts);
    }
    return compile(
        formula,
        texts.stream().flatMap(text -> branches(text).stream()).distinct().limit(MOST).toList());
  }

  /**
   * Rewrites the operands that {@code and}, {@code or} and {@code not} join in any text, from left
   * to right. A part that passes the test is one operand, whatever it holds.
   */
  public static String mapOperands(
      String source, Predicate<String> isOperand, UnaryOperator<String> map) {
    String text = source.strip();
    if (isOperand.test(text)) {
      return map.apply(text);
    }
    for (String word : List.of("or", "and")) {
      List<String> parts = split(text, word);
      if (parts.size() > 1) {
        return parts.stream()
            .map(part -> mapOperands(part, isOperand, map))
            .collect(Collectors.joining(" " + word + " "));
      }
    }
    List<Item> items = items(text);
    if (items.size() > 1 && items.get(0).text.equals("not")) {
      return "not " + mapOperands(text.substring("not".length()), isOperand, map);
    }
    return items.size() == 1 && items.get(0).isGroup() && items.get(0).text.equals(text)
        ? "(" + mapOperands(items.get(0).inside(), isOperand, map) + ")"
        : map.apply(text);
  }

  /** Returns nothing if joining the parts has passed the parser's limit on length or depth. */
  private static List<Expression> compile(Expression whole, List<String> texts) {
    try {
      return texts.stream().map(whole::another).toList();
    } catch (InputException e) {
      return List.of();
    }
  }

  private static List<String> branches(String source) {
    String text = bare(source);
    List<String> terms = split(text, "or");
    if (terms.size() > 1) {
      return terms.stream().flatMap(term -> branches(term).stream()).toList();
    }
    List<String> factors = split(text, "and");
    List<String> found = new ArrayList<>();
    for (int i = 0; i < factors.size() && factors.size() > 1; i++) {
      List<String> choices = branches(factors.get(i));
      for (int c = 0; c < choices.size() && choices.size() > 1 && found.size() < MOST; c++) {
        List<String> chosen = new ArrayList<>(factors);
        chosen.set(i, "(" + choices.get(c) + ")");
        found.add(String.join(" and ", chosen));
      }
    }
    return found.isEmpty() ? List.of(text) : found;
  }

  /** Adds the cases of a value that is reached where {@code path} holds; "" is everywhere. */
  private static void collect(String text, String path, List<String> cases) {
    List<Item> items = items(text);
    if (isTruth(items)) {
      cases.add(both(path, text.strip()));
      return;
    }
    String product = "";
    for (int i = 0; i < items.size() && cases.size() < MOST; i++) {
      Item item = items.get(i);
      List<String> arguments = item.isGroup() ? split(item.inside(), ",") : List.of();
      if (arguments.size() == 3 && items.get(i - 1).text.equals("if")) {
        String condition = arguments.get(0);
        String taken = both(path, condition);
        String other = both(path, "not (" + condition + ")");
        cases.addAll(List.of(taken, other));
        collect(arguments.get(1), taken, cases);
        collect(arguments.get(2), other, cases);
      } else if (arguments.size() == 1 && isTruth(items(item.inside()))) {
        product = both(product, arguments.get(0));
      } else {
        arguments.forEach(argument -> collect(argument, path, cases));
      }
      boolean ends = i == items.size() - 1 || item.text.equals("+") || item.text.equals("-");
      if (ends && !product.isEmpty()) {
        cases.add(both(path, product));
        product = "";
      }
    }
  }

  private static String both(String first, String second) {
    return first.isEmpty() ? second : factor(first) + " and " + factor(second);
  }

  private static String factor(String text) {
    return split(text, "or").size() > 1 ? "(" + text + ")" : text;
  }

  private static boolean isTruth(List<Item> items) {
    return items.stream().anyMatch(item -> TRUTHS.contains(item.text));
  }

  /** Strips the parentheses that enclose the whole text. */
  private static String bare(String text) {
    List<Item> items = items(text);
    return items.size() == 1 && items.get(0).isGroup() ? bare(items.get(0).inside()) : text.strip();
  }

  /** Cuts at a token wherever it stands outside parentheses. */
  private static List<String> split(String text, String token) {
    List<String> parts = new ArrayList<>();
    int from = 0;
    for (Item item : items(text)) {
      if (item.text.equals(token)) {
        parts.add(text.substring(from, item.start).strip());
        from = item.start + token.length();
      }
    }
    parts.add(text.substring(from).strip());
    return parts;
  }

  /** A token, or a group in parentheses. */
  private record Item(String text, int start) {
    boolean isGroup() {
      return text.startsWith("(");
    }

    String inside() {
      return text.substring(1, text.length() - 1);
    }
  }

  private static List<Item> items(String text) {
    List<Item> items = new ArrayList<>();
    if (text.length() > Tokens.MAX_LENGTH) {
      return items;
    }
    int depth = 0;
    int start = 0;
    for (Tokens tokens = new Tokens(text); !tokens.text().isEmpty(); tokens.advance()) {
      start = depth == 0 ? tokens.position() : start;
      depth += tokens.text().equals("(") ? 1 : tokens.text().equals(")") ? -1 : 0;
      if (depth == 0) {
        int end = tokens.position() + tokens.text().length();
        items.add(new Item(text.substring(start, end), start));
      }
    }
    return items;
  }
}
