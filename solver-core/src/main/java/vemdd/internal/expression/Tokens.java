package vemdd.internal.expression;

import java.util.List;
import vemdd.InputException;

/** A cursor over the numbers, names and symbols of an expression, which words its faults. */
final class Tokens {
  static final int MAX_LENGTH = 100_000;
  private static final int EXCERPT = 40;
  private static final List<String> PAIRS = List.of("<=", ">=", "==", "!=", "**", "&&", "||");

  private final String source;
  private final String title;
  private int start;
  private int end;
  private String text = "";

  Tokens(String source) {
    this(source, "the expression");
  }

  /** Reads a text that faults call by a title. */
  Tokens(String source, String title) {
    if (source.length() > MAX_LENGTH) {
      throw new InputException(
          "the expression has " + source.length() + " characters; the limit is " + MAX_LENGTH);
    }
    this.source = source;
    this.title = title;
    advance();
  }

  /** Returns the current token, which is empty at the end. */
  String text() {
    return text;
  }

  int position() {
    return start;
  }

  boolean isName() {
    return Character.isLetter(charAt(start)) || charAt(start) == '_';
  }

  /** Tells whether the next token begins with this sign. */
  boolean precedes(char sign) {
    int at = end;
    while (Character.isWhitespace(charAt(at))) {
      at++;
    }
    return charAt(at) == sign;
  }

  boolean isNumber() {
    return isDigit(start) || (charAt(start) == '.' && isDigit(start + 1));
  }

  /** Returns the value of the current number, whose exponent may be marked by Fortran's D. */
  double number() {
    double value = Double.parseDouble(text.replace('d', 'e').replace('D', 'e'));
    if (Double.isInfinite(value)) {
      throw fault(start, "the number is too large for double precision");
    }
    return value;
  }

  /** Moves past the current token if it is the one given. */
  boolean accept(String token) {
    boolean found = text.equals(token);
    if (found) {
      advance();
    }
    return found;
  }

  void advance() {
    start = end;
    while (Character.isWhitespace(charAt(start)) || Character.isSpaceChar(charAt(start))) {
      start++;
    }
    end = start;
    if (isNumber()) {
      scanNumber();
    } else if (isName()) {
      while (Character.isLetterOrDigit(charAt(end)) || charAt(end) == '_') {
        end++;
      }
    } else if (start + 1 < source.length() && PAIRS.contains(source.substring(start, start + 2))) {
      end += 2;
    } else if (start < source.length()) {
      end = source.offsetByCodePoints(start, 1);
    }
    text = source.substring(start, end);
  }

  /** Returns the error for a fault at a position, with the text around it and a caret. */
  InputException fault(int position, String reason) {
    int from = Math.max(0, position - EXCERPT);
    int to = Math.min(source.length(), position + EXCERPT);
    String before = (from > 0 ? "..." : "") + source.substring(from, position);
    String after = source.substring(position, to) + (to < source.length() ? "..." : "");
    String excerpt = (before + after).replaceAll("\\p{Cntrl}", " ");
    String caret = " ".repeat(before.length()) + "^";
    return new InputException(
        "column "
            + (position + 1)
            + (" of " + title + ": ")
            + reason
            + "\n  "
            + excerpt
            + "\n  "
            + caret);
  }

  private void scanNumber() {
    skipDigits();
    if (charAt(end) == '.') {
      end++;
      skipDigits();
    }
    if ("eEdD".indexOf(charAt(end)) >= 0) {
      int digits = charAt(end + 1) == '+' || charAt(end + 1) == '-' ? end + 2 : end + 1;
      if (isDigit(digits)) {
        end = digits;
        skipDigits();
      }
    }
  }

  private void skipDigits() {
    while (isDigit(end)) {
      end++;
    }
  }

  private boolean isDigit(int index) {
    return charAt(index) >= '0' && charAt(index) <= '9';
  }

  private char charAt(int index) {
    return index < source.length() ? source.charAt(index) : '\0';
  }
}
