package org.mslcp.benchmarks.tools;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A table that also lines up as plain text: names on the left, all else on the right. */
final class MarkdownTable {
  private final List<List<String>> rows = new ArrayList<>();

  MarkdownTable(List<String> headings) {
    add(headings);
  }

  void add(List<String> cells) {
    rows.add(cells.stream().map(MarkdownTable::escape).toList());
  }

  /** Text that no renderer takes for markup. */
  static String escape(String text) {
    return text.replaceAll("[\\\\`*_\\[\\]<>|&~$]", "\\\\$0").replaceAll("\\p{Cntrl}", " ");
  }

  /** Three significant digits, without an exponent. */
  static String number(double value) {
    return new BigDecimal(String.format(Locale.ROOT, "%.2e", value)).toPlainString();
  }

  @Override
  public String toString() {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      for (int k = 0; k < widths.length; k++) {
        widths[k] = Math.max(widths[k], row.get(k).length());
      }
    }
    StringBuilder text = new StringBuilder();
    for (int number = 0; number < rows.size(); number++) {
      for (int k = 0; k < widths.length; k++) {
        String cell = rows.get(number).get(k);
        String padding = " ".repeat(widths[k] - cell.length());
        text.append("| ").append(k == 0 ? cell + padding : padding + cell).append(' ');
      }
      text.append("|\n");
      if (number == 0) {
        for (int k = 0; k < widths.length; k++) {
          text.append('|').append("-".repeat(widths[k] + 1)).append(k == 0 ? '-' : ':');
        }
        text.append("|\n");
      }
    }
    return text.toString();
  }
}
