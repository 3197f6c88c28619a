package org.mslcp.cli;

import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A batch's rows as RFC 4180 has them. Quotes do not stop a spreadsheet from taking a cell for a
 * formula, a number or a date, so text that it might take for one gets a prefix.
 */
final class CsvRows implements RowFormat.Layout {
  private static final String LINE_END = "\r\n";

  /** Begins with a letter and has a word for an extension, unlike MARCH1, TRUE, 1e5 and Dec.1. */
  private static final Pattern PLAINLY_A_NAME =
      Pattern.compile("(?s)\\p{L}.*\\.[a-zA-Z][-a-zA-Z0-9]*|\\.\\.?[/\\\\].*");

  /** Some spreadsheets also split at semicolons and tabs. */
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\t\r\n]");

  @Override
  public String header() {
    return String.join(",", BatchRow.COLUMNS) + LINE_END;
  }

  @Override
  public String line(BatchRow row) {
    Map<String, Object> values = row.values();
    return BatchRow.COLUMNS.stream()
        .map(column -> values.containsKey(column) ? quoted(cell(values.get(column))) : "")
        .collect(Collectors.joining(",", "", LINE_END));
  }

  /** With ./ before it, a name is text to a spreadsheet and still the same file to a script. */
  private static String cell(Object value) {
    String text = value.toString();
    if (value instanceof Path path) {
      return path.getRoot() != null || PLAINLY_A_NAME.matcher(text).matches() ? text : "./" + text;
    }
    return value instanceof Number || Character.isLetter(text.codePointAt(0)) ? text : "'" + text;
  }

  private static String quoted(String cell) {
    return NEEDS_QUOTES.matcher(cell).find() ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
  }
}
