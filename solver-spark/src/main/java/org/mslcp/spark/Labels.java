package org.mslcp.spark;

import java.util.Locale;

/** How constants are spelled in rows, which is as in the command's output and in files. */
final class Labels {
  private Labels() {}

  /** {@code SECOND_ORDER} is {@code second-order}. */
  static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
