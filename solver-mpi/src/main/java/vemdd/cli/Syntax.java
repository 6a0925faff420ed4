package vemdd.cli;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * What an option takes.
 *
 * @param label the form of a value, as the help and the messages show it; nothing is read from it
 * @param words the choices of a word
 * @param meanings the library's constant for each of the words, if they stand for any
 */
record Syntax(
    ValueType type, String label, boolean repeatable, List<String> words, List<Enum<?>> meanings) {
  static final Syntax SWITCH = of(ValueType.SWITCH, "");

  /** How a value is read. */
  enum ValueType {
    SWITCH,
    WHOLE,
    NUMBER,
    WORD,
    TEXT,
    /** Text that may start with WHERE and a colon. */
    RULE,
    /** NAME=TEXT. */
    NAMED,
    PATH
  }

  private static Syntax of(ValueType type, String label) {
    return new Syntax(type, label, false, List.of(), List.of());
  }

  static Syntax whole(String label) {
    return of(ValueType.WHOLE, label);
  }

  static Syntax number(String label) {
    return of(ValueType.NUMBER, label);
  }

  static Syntax text(String label) {
    return of(ValueType.TEXT, label);
  }

  static Syntax path(String label) {
    return of(ValueType.PATH, label);
  }

  static Syntax rule(String label) {
    return of(ValueType.RULE, label).repeated();
  }

  static Syntax named(String label) {
    return of(ValueType.NAMED, label).repeated();
  }

  /** One of these words. */
  static Syntax word(String... words) {
    return oneOf(List.of(words), List.of());
  }

  /** One of these constants of the library, by its name in lower case. */
  static Syntax choice(Enum<?>... meanings) {
    return oneOf(
        Stream.of(meanings).map(it -> it.name().toLowerCase(Locale.ROOT)).toList(),
        List.of(meanings));
  }

  private static Syntax oneOf(List<String> words, List<Enum<?>> meanings) {
    return new Syntax(ValueType.WORD, String.join("|", words), false, words, meanings);
  }

  /** Returns this syntax for an option whose values all count, and not only the last. */
  Syntax repeated() {
    return new Syntax(type, label, true, words, meanings);
  }

  /** Tells whether a value may start with WHERE. */
  boolean takesPlace() {
    return type == ValueType.RULE;
  }

  /** Tells whether a value starts with NAME=. */
  boolean takesName() {
    return type == ValueType.NAMED;
  }

  Enum<?> meaningOf(String word) {
    return meanings.get(words.indexOf(word));
  }

  String wordFor(Enum<?> meaning) {
    return words.get(meanings.indexOf(meaning));
  }
}
