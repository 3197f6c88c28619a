package org.mslcp.io.internal.input;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;

/** Reads numbers and words from ranges of bytes. */
public final class Text {
  private static final char REPLACEMENT = 0xFFFD;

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

  /**
   * Decodes UTF-8, or else Windows-1252, the commonest legacy code page, which includes Latin-1.
   */
  public static String string(byte[] bytes, int from, int to) {
    if (isUtf8(bytes, from, to)) {
      return new String(bytes, from, to - from, StandardCharsets.UTF_8);
    }
    char[] text = new String(bytes, from, to - from, Charset.forName("windows-1252")).toCharArray();
    for (int k = 0; k < text.length; k++) {
      // Five bytes have no character there. Their Latin-1 ones keep distinct names distinct.
      text[k] = text[k] == REPLACEMENT ? (char) (bytes[from + k] & 0xff) : text[k];
    }
    return new String(text);
  }

  public static boolean isUtf8(byte[] bytes, int from, int to) {
    for (int at = from; at < to; at++) {
      if (bytes[at] < 0) {
        byte[] again =
            new String(bytes, at, to - at, StandardCharsets.UTF_8).getBytes(StandardCharsets.UTF_8);
        return Arrays.equals(bytes, at, to, again, 0, again.length);
      }
    }
    return true;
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
