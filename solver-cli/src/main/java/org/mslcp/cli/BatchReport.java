package org.mslcp.cli;

import java.io.PrintWriter;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Prints a batch's rows in the files' order, while progress counts them as they finish. Putting
 * rows in order here, and not results in the batch, lets no slow file hold the others up.
 */
final class BatchReport {
  private final RowFormat.Layout layout;
  private final PrintWriter out;
  private final ProgressLine progress;
  private final BatchTally tally;
  private final NavigableMap<Long, BatchRow> early = new TreeMap<>();
  private long printed;

  BatchReport(RowFormat.Layout layout, PrintWriter out, ProgressLine progress, BatchTally tally) {
    this.layout = layout;
    this.out = out;
    this.progress = progress;
    this.tally = tally;
  }

  void begin() {
    print(layout.header());
    progress.show(tally.summary());
  }

  void add(long index, BatchRow row) {
    tally.add(row);
    early.put(index, row);
    for (; early.containsKey(printed); printed++) {
      print(layout.line(early.remove(printed)));
    }
    progress.show(tally.summary());
  }

  /** After an interrupt, some rows may be waiting behind a file that never began. */
  void end() {
    early.values().forEach(row -> print(layout.line(row)));
    progress.clear();
  }

  private void print(String line) {
    progress.clear();
    out.print(line);
    out.flush();
  }

  /** Whether rows could not be printed, as when they are piped into head. */
  boolean isLost() {
    return out.checkError();
  }
}
