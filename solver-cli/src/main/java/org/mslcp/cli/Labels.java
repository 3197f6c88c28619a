package org.mslcp.cli;

import java.time.Duration;
import java.util.Locale;
import java.util.StringJoiner;
import picocli.CommandLine.TypeConversionException;

/** How constants and quantities are spelled, under any locale. */
final class Labels {
  private Labels() {}

  /** {@code FULL_STEP} is {@code full-step}. */
  static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static <E extends Enum<E>> E parse(Class<E> type, String text) {
    StringJoiner choices = new StringJoiner(", ");
    for (E constant : type.getEnumConstants()) {
      if (of(constant).equalsIgnoreCase(text)) {
        return constant;
      }
      choices.add(of(constant));
    }
    throw new TypeConversionException("'" + text + "' is none of " + choices);
  }

  static double seconds(Duration time) {
    return time.toNanos() / 1e9;
  }

  static String time(Duration time) {
    return String.format(Locale.ROOT, "%.3f s", seconds(time));
  }

  static String bytes(long bytes) {
    int power = bytes < 1 << 20 ? 1 : bytes < 1 << 30 ? 2 : 3;
    return String.format(
        Locale.ROOT, "%.1f %ciB", bytes / Math.pow(1024, power), "KMG".charAt(power - 1));
  }

  /** A line of a summary, whose values stand in one column. */
  static String field(String name, Object value) {
    return String.format(Locale.ROOT, "%-12s%s", name, value);
  }
}
