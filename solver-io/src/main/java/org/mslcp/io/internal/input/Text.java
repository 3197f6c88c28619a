package org.mslcp.io.internal.input;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** Reads numbers and words from ranges of bytes. */
public final class Text {
  private Text() {}

  /**
   * The nearest double to a decimal number, whose exponent may be marked with Fortran's D. Infinity
   * may be spelled out. Anything else gives NaN.
   */
  public static double number(byte[] bytes, int from, int to) {
    int fortranMark = -1;
    for (int at = from; at < to; at++) {
      int letter = bytes[at] | 0x20;
      if (letter == 'd') {
        fortranMark = at;
      } else if (letter > '9' && letter != 'e') {
        return spelledOut(string(bytes, from, to));
      }
    }
    if (fortranMark < 0) {
      return decimal(bytes, from, to);
    }
    byte mark = bytes[fortranMark];
    bytes[fortranMark] = 'e';
    double value = decimal(bytes, from, to);
    bytes[fortranMark] = mark;
    return value;
  }

  private static double decimal(byte[] bytes, int from, int to) {
    try {
      return JavaDoubleParser.parseDouble(bytes, from, to - from);
    } catch (NumberFormatException malformed) {
      return Double.NaN;
    }
  }

  private static double spelledOut(String word) {
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
      case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
      default -> Double.NaN;
    };
  }

  /** Decodes UTF-8, or else Latin-1, which keeps distinct names distinct. */
  public static String string(byte[] bytes, int from, int to) {
    String text = new String(bytes, from, to - from, StandardCharsets.UTF_8);
    return text.indexOf(0xFFFD) < 0
        ? text
        : new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
  }
}
