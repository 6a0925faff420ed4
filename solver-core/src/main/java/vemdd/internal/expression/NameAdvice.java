package vemdd.internal.expression;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * What to write instead of an unknown name, such that following the advice keeps the meaning.
 *
 * <p>The nearest spelling will not do, because one letter often separates two functions: sinc and
 * sin, cot and cos, erfi and erf. So a name is either known from another language and translated,
 * or differs by a slip of the fingers that yields no other function's name, or gets the full list.
 */
final class NameAdvice {
  /** Names from other languages, and the same thing here. */
  private static final Map<String, String> TRANSLATIONS =
      table(
          """
          ln alog dlog loge: log
          alog10 dlog10: log10
          sgn signum: sign
          fabs dabs: abs
          dsqrt: sqrt
          dexp: exp
          dsin sine: sin
          dcos cosine: cos
          tg: tan
          arcsin: asin
          arccos: acos
          arctan atn: atan
          arctan2: atan2
          ceiling: ceil
          nint: round
          power: pow
          modulo: mod
          fmin minimum: min
          fmax maximum: max
          where ifelse iif: if
          m_pi: pi
          time: t
          abs2 square: a^2
          cbrt: sign(a)*abs(a)^(1/3)
          rsqrt: 1/sqrt(a)
          exp2 pow2: 2^a
          exp10 pow10: 10^a
          expm1: exp(a) - 1
          log1p: log(1 + a)
          trunc fix: sign(a)*floor(abs(a))
          fmod: sign(a)*mod(abs(a), abs(b))
          sind: sin(a*pi/180)
          cosd: cos(a*pi/180)
          tand: tan(a*pi/180)
          asind: asin(a)*180/pi
          acosd: acos(a)*180/pi
          atand: atan(a)*180/pi
          atan2d: atan2(a, b)*180/pi
          sinpi: sin(pi*a)
          cospi: cos(pi*a)
          cot: 1/tan(a)
          sec: 1/cos(a)
          csc: 1/sin(a)
          coth: 1/tanh(a)
          sech: 1/cosh(a)
          csch: 1/sinh(a)
          asinh arcsinh: sign(a)*log(abs(a) + hypot(a, 1))
          acosh arccosh: log(a + sqrt(a^2 - 1))
          atanh arctanh: log((1 + a)/(1 - a))/2
          erfcx: exp(a^2)*erfc(a)
          """);

  private NameAdvice() {}

  /** Returns the advice for a name that is neither built in nor one of the user's own. */
  static String of(String typed, List<String> builtIn, List<String> own) {
    if (own.isEmpty()) {
      return of(typed, builtIn);
    }
    return Spelling.nearest(typed, own)
        .map(name -> "did you mean '" + name + "'?")
        .orElse(
            "the arrays and definitions are "
                + String.join(", ", own)
                + "; otherwise "
                + of(typed, builtIn));
  }

  private static String of(String typed, List<String> names) {
    String word = typed.toLowerCase(Locale.ROOT);
    String meant = typed.equals("e") ? "exp(1)" : TRANSLATIONS.get(word);
    if (meant == null) {
      meant =
          names.contains(word)
              ? word
              : names.stream().filter(name -> isSlip(word, name)).findFirst().orElse(null);
    }
    if (meant == null) {
      return "the names are " + String.join(", ", names);
    }
    if (!names.contains(meant)) {
      return "write " + meant;
    }
    // A spreadsheet's LOG has base 10.
    String base = meant.equals("log") ? " It is the natural logarithm; there is also log10" : "";
    return "did you mean '" + meant + "'?" + base;
  }

  /**
   * Tells whether two neighbours are swapped, or one letter is doubled or lost from a long name.
   */
  private static boolean isSlip(String word, String name) {
    if (name.length() < 3) {
      return false;
    }
    for (int i = 0; i < name.length(); i++) {
      String before = name.substring(0, i);
      char c = name.charAt(i);
      String after = name.substring(i + 1);
      boolean swapped =
          !after.isEmpty() && word.equals(before + after.charAt(0) + c + after.substring(1));
      boolean doubled = word.equals(before + c + c + after);
      boolean lost = i > 0 && name.length() > 4 && word.equals(before + after);
      if (swapped || (Character.isLetter(c) && (doubled || lost))) {
        return true;
      }
    }
    return false;
  }

  private static Map<String, String> table(String lines) {
    Map<String, String> table = new HashMap<>();
    for (String line : lines.lines().toList()) {
      String[] sides = line.split(": ", 2);
      for (String name : sides[0].split(" ", -1)) {
        table.put(name, sides[1]);
      }
    }
    return Map.copyOf(table);
  }
}
