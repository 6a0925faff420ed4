package vemdd.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import vemdd.report.Report;

/** The values of a command's options: a flag's, else the case file's, else the default. */
final class Arguments {
  /** Two ways to say the same: a flag for one overrides the file's key for the other. */
  private static final Set<Option> PARTITIONS = Set.of(Option.SUBDOMAINS, Option.PARTITION);

  private final @Nullable Path caseFile;
  private final List<Value> values = new ArrayList<>();
  private final List<Value> replaced = new ArrayList<>();

  Arguments(@Nullable Path caseFile, List<Value> flags) {
    this.caseFile = caseFile;
    Set<Option> overridden = EnumSet.noneOf(Option.class);
    for (Value flag : flags) {
      overridden.addAll(PARTITIONS.contains(flag.option()) ? PARTITIONS : Set.of(flag.option()));
    }
    if (caseFile != null) {
      for (Value value : CaseFile.read(caseFile)) {
        if (value.option().syntax().takesName()) {
          if (flags.stream()
              .noneMatch(f -> f.option() == value.option() && f.name().equals(value.name()))) {
            values.add(value);
          }
        } else {
          (overridden.contains(value.option()) ? replaced : values).add(value);
        }
      }
    }
    values.addAll(flags);
  }

  /**
   * Returns a warning for each rule of the case file that a flag for another place has replaced:
   * who changes one material seldom means to reset the others.
   */
  List<String> droppedRules() {
    List<String> warnings = new ArrayList<>();
    for (Value rule : replaced) {
      List<Value> flags = given(rule.option());
      if (!flags.isEmpty()
          && rule.option() != Option.RHS
          && flags.stream().allMatch(Value::hasPlace)
          && flags.stream()
              .noneMatch(flag -> rule.hasPlace() && flag.place().equals(rule.place()))) {
        warnings.add(
            "%s: '%s' no longer holds, as %s replaces all of this key; give it as a flag too"
                .formatted(rule.origin(), rule.text(), rule.option().flag()));
      }
    }
    return warnings;
  }

  /**
   * Returns a warning for each flag that defines a name which nothing uses: beside a case file, it
   * is likely a misspelt parameter, which leaves the case as it was.
   */
  List<String> idleDefinitions() {
    List<Value> definitions = caseFile == null ? List.of() : given(Option.DEFINE);
    List<String> warnings = new ArrayList<>();
    for (Value flag : definitions) {
      if (flag.origin().equals(Option.DEFINE.flag()) && !isUsed(flag)) {
        List<String> others =
            definitions.stream().filter(it -> !it.equals(flag)).map(Value::name).toList();
        warnings.add(
            "--define: nothing uses '%s'%s"
                .formatted(flag.name(), Value.suggestion(flag.name(), others)));
      }
    }
    return warnings;
  }

  private boolean isUsed(Value definition) {
    Pattern word = Pattern.compile("(?U)\\b" + Pattern.quote(definition.name()) + "\\b");
    return values.stream().anyMatch(it -> !it.equals(definition) && word.matcher(it.text()).find());
  }

  /** Refuses a file that only this process has open, as the shell's {@code <(...)} gives. */
  void requireSharedFiles() {
    for (Value value : values) {
      if (value.namesFile()
          && value.option() != Option.HOSTS
          && value.path().toString().matches("/(dev|proc/self)/fd/([3-9]|\\d\\d+)")) {
        throw value.error("the ranks cannot open " + value.path() + "; use a file with a name");
      }
    }
  }

  Optional<Path> caseFile() {
    return Optional.ofNullable(caseFile);
  }

  /** Returns what was given for any of the options, in the order written. */
  List<Value> given(Option first, Option... others) {
    Set<Option> options = EnumSet.of(first, others);
    return values.stream().filter(value -> options.contains(value.option())).toList();
  }

  /** Returns flags that say all that the flags and the case file say. */
  List<String> asFlags() {
    return values.stream().map(value -> value.option().flag() + "=" + value.resolved()).toList();
  }

  /** Returns every option's effective value by its key, refusing one of the wrong type. */
  Report settings() {
    Report settings = new Report();
    for (Option option : Option.values()) {
      List<Value> used = option.suits(isElastic()) ? all(option) : List.of();
      List<Object> typed = used.stream().map(Value::typed).toList();
      settings.put(
          option.key(),
          option.syntax().repeatable() ? typed : typed.stream().findFirst().orElse(null));
    }
    return settings;
  }

  boolean isElastic() {
    List<Value> given = given(Option.EQUATION);
    return !given.isEmpty() && given.get(given.size() - 1).word().equals("elasticity");
  }

  /** Refuses an option of the other equation. */
  void requireOneEquation() {
    boolean elastic = isElastic();
    for (Value value : values) {
      if (!value.option().suits(elastic)) {
        throw value.error(
            elastic
                ? "this is for --equation diffusion; " + counterpart(value.option())
                : "this is for elasticity; give --equation elasticity");
      }
    }
  }

  private static String counterpart(Option scalar) {
    return switch (scalar) {
      case RHS, SOURCE -> "elasticity takes --force";
      case POINT_SOURCE -> "elasticity takes --point-force";
      case RHO, RHO_TENSOR, REACTION -> "elasticity takes --young and --poisson";
      case DIRICHLET, FIX -> "elasticity takes --displacement and --slide";
      case NEUMANN, ROBIN -> "elasticity takes --traction and --pressure";
      case ESTIMATE_ERROR, ADAPT, MAX_UNKNOWNS, ADAPT_PLOT, ADAPT_MESH ->
          "elasticity has no estimate of the error; compare two orders";
      default -> "elasticity is static";
    };
  }

  boolean has(Option option) {
    return !given(option).isEmpty();
  }

  /** Returns the values in force: all of a repeatable option, the last of any other. */
  List<Value> all(Option option) {
    List<Value> given = given(option);
    if (given.isEmpty()
        && option == Option.RHS
        && (has(Option.SOURCE) || has(Option.POINT_SOURCE))) {
      return List.of(Value.ofFlag(option, "0"));
    }
    if (given.isEmpty() && option == Option.PLOT_FIELD && isElastic()) {
      return List.of(Value.ofFlag(option, "von-mises"));
    }
    if (given.isEmpty()) {
      return option.fallback().isEmpty()
          ? List.of()
          : List.of(Value.ofFlag(option, option.fallback()));
    }
    return option.syntax().repeatable() ? given : given.subList(given.size() - 1, given.size());
  }

  Optional<Value> find(Option option) {
    return all(option).stream().findFirst();
  }

  /** Returns the value of an option that has a default. */
  Value get(Option option) {
    return find(option).orElseThrow();
  }
}
