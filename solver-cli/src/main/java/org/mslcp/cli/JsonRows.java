package org.mslcp.cli;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.stream.Collectors;

/** A batch's rows as JSON Lines. */
final class JsonRows implements RowFormat.Layout {
  @Override
  public String header() {
    return "";
  }

  @Override
  public String line(BatchRow row) {
    return row.values().entrySet().stream()
        .map(entry -> json(entry.getKey()) + ":" + json(entry.getValue()))
        .collect(Collectors.joining(",", "{", "}\n"));
  }

  private static String json(Object value) {
    String text = value.toString();
    return value instanceof Number
        ? text
        : '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }
}
