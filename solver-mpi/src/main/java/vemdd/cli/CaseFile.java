package vemdd.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;
import vemdd.InputException;
import vemdd.Internals;

/** A TOML file whose keys are the options of {@code solve}. */
final class CaseFile {
  private static final Long FORMAT = 1L;

  /** Far above any case file, so that a mesh given in its place is not parsed as TOML. */
  private static final int MOST_CHARACTERS = 1 << 20;

  /** A string or comment, to pass over, or a bare number with Fortran's D exponent. */
  private static final Pattern FORTRAN_NUMBER =
      Pattern.compile(
          "\"(?:[^\"\\\\\n]++|\\\\.)*+\"|'[^'\n]*+'|#.*"
              + "|(?<![\\w.])(\\d++(?:\\.\\d++)?)[dD]([+-]?\\d++)(?![\\w.]|\\s*=)");

  private final Path file;
  private final List<Value> values = new ArrayList<>();

  private CaseFile(Path file) {
    this.file = file;
  }

  /** Returns the file's values in the order written. */
  static List<Value> read(Path file) {
    CaseFile reader = new CaseFile(file);
    TomlTable toml = reader.parse();
    for (String key : toml.keySet()) {
      reader.add(toml, key);
    }
    return reader.values;
  }

  private TomlTable parse() {
    String text = Internals.readText(file);
    if (text.length() > MOST_CHARACTERS) {
      throw new InputException(file + " is too long for a case file; give a mesh with --mesh");
    }
    TomlParseResult toml;
    try {
      toml =
          Toml.parse(
              FORTRAN_NUMBER
                  .matcher(text)
                  .replaceAll(
                      m -> m.group(1) == null ? Matcher.quoteReplacement(m.group()) : "$1e$2"));
    } catch (StackOverflowError e) {
      throw new InputException(file + ": the brackets are nested too deeply", e);
    }
    if (toml.hasErrors()) {
      TomlParseError first = toml.errors().get(0);
      String hint =
          file.toString().toLowerCase(Locale.ROOT).endsWith(".toml") || !toml.isEmpty()
              ? "A case file is TOML, with text in quotes: mesh = \"hex:8x10\""
              : "It was read as a TOML case file; if it is a mesh, write --mesh " + file;
      throw new InputException(
          "%s:%s: %s. %s".formatted(file, first.position().line(), first.getMessage(), hint));
    }
    return toml;
  }

  private void add(TomlTable toml, String key) {
    Object content = toml.get(List.of(key));
    String place = place(toml, key);
    if (key.equals("format")) {
      if (!FORMAT.equals(content)) {
        throw new InputException(place + "this version of vemdd reads only format = " + FORMAT);
      }
      return;
    }
    List<String> keys = Arrays.stream(Option.values()).map(Option::key).toList();
    if (!keys.contains(key)) {
      String hint = Value.suggestion(key, keys);
      if (hint.isEmpty()) {
        hint =
            content instanceof TomlTable
                ? "; a case file has no sections: put its keys at the top"
                : "; the keys are the options in vemdd solve --help";
      }
      throw new InputException(place + "unknown key '" + key + "'" + hint);
    }
    Option option = Option.values()[keys.indexOf(key)];
    Value value = new Value(option, "", place + key, folder());
    Syntax syntax = option.syntax();
    if (content instanceof TomlTable places && (syntax.takesPlace() || syntax.takesName())) {
      String sign = syntax.takesName() ? "=" : ":";
      for (String where : places.keySet()) {
        Value entry = new Value(option, "", place(places, where) + key, value.base());
        values.add(entry.with(where + sign + text(entry, places.get(List.of(where)))));
      }
    } else if (content instanceof TomlArray parts && isOneValue(option, parts)) {
      values.add(value.with(text(value, parts)));
    } else if (content instanceof TomlArray items && option.syntax().repeatable()) {
      items.toList().forEach(item -> values.add(value.with(text(value, item))));
    } else {
      values.add(value.with(scalar(value, content)));
    }
  }

  /** Returns where paths start from: the working directory, if the file comes from a pipe. */
  private Path folder() {
    return Files.isRegularFile(file) && !file.equals(Path.of("/dev/stdin"))
        ? file.resolveSibling("")
        : Path.of("");
  }

  /** Tells whether a list is the parts of one X,Y or XX;XY;YY, rather than several of them. */
  private static boolean isOneValue(Option option, TomlArray list) {
    return List.of(
                Option.PROBE,
                Option.RHO_TENSOR,
                Option.PLOT_RANGE,
                Option.FORCE,
                Option.DISPLACEMENT)
            .contains(option)
        && !list.isEmpty()
        && list.toList().stream()
            .noneMatch(
                item -> item instanceof TomlArray || item.toString().contains(separator(option)));
  }

  private static String separator(Option option) {
    return option == Option.PROBE || option == Option.PLOT_RANGE ? "," : ";";
  }

  private String place(TomlTable table, String key) {
    return file + ":" + Objects.requireNonNull(table.inputPositionOf(List.of(key))).line() + ": ";
  }

  /** Returns a value as a flag would give it; an array stands for the parts of X,Y or ALPHA;G. */
  private static String text(Value value, @Nullable Object content) {
    if (content instanceof TomlArray parts) {
      return parts.toList().stream()
          .map(part -> scalar(value, part))
          .collect(Collectors.joining(separator(value.option())));
    }
    return scalar(value, content);
  }

  private static String scalar(Value value, @Nullable Object content) {
    if (content instanceof String || content instanceof Number || content instanceof Boolean) {
      return content.toString();
    }
    throw value.error(
        "expected one string or number, of the form " + value.option().syntax().label());
  }
}
