package org.mslcp.io.internal.input;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** Reads numbers and words from ranges of bytes. */
public final class Text {
  /** What {@link #string} gives for bytes that are not UTF-8. */
  static final String REPLACEMENT = "\uFFFD";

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
      } else if (bytes[at] <= ' ') {
        // The parser would trim control characters.
        return Double.NaN;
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

  /** What to add to a fault about a word that is no number, if its cause can be told. */
  public static String advice(String word) {
    return word.matches("[-+]?[\\d.]*,\\d[-+\\d,.eEdD]*")
        ? "; write numbers with a decimal point, and without a decimal comma or grouped digits"
        : "";
  }

  /** Decodes UTF-8. Where the text must be exact, as a name must, ask {@link #isIntact}. */
  public static String string(byte[] bytes, int from, int to) {
    return new String(bytes, from, to - from, StandardCharsets.UTF_8);
  }

  /** Whether no character was lost in decoding, here or in a program that wrote the text. */
  public static boolean isIntact(String text) {
    return !text.contains(REPLACEMENT);
  }

  /** Whether a byte of UTF-8 is not the first of its character. */
  public static boolean isContinuation(byte letter) {
    return (letter & 0xc0) == 0x80;
  }

  /** White space within a line, or the Ctrl-Z with which DOS ends a file. */
  public static boolean isBlank(byte letter) {
    return letter == ' ' || letter == '\t' || letter == '\f' || letter == 0x0b || letter == 0x1a;
  }

  static boolean isDigit(byte letter) {
    return letter >= '0' && letter <= '9';
  }
}
