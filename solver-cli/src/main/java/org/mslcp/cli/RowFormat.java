package org.mslcp.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The forms in which a batch gives its rows. */
enum RowFormat {
  TABLE,
  CSV,
  JSONL;

  /** Turns rows into lines, each with its line end. */
  interface Layout {
    String header();

    String line(BatchRow row);
  }

  /** The form that a file's name asks for. */
  static RowFormat of(@Nullable Path output) {
    String name = String.valueOf(output).toLowerCase(Locale.ROOT);
    if (name.endsWith(".csv")) {
      return CSV;
    }
    return name.matches("(?s).*\\.(jsonl|ndjson|json)") ? JSONL : TABLE;
  }

  Layout layout(List<Path> files) {
    return switch (this) {
      case TABLE -> new TableRows(files);
      case CSV -> new CsvRows();
      case JSONL -> new JsonRows();
    };
  }
}
