package org.mslcp.io.internal.mps;

import org.mslcp.io.internal.input.Lines;
import org.mslcp.io.internal.input.Text;

/** Where the fixed form's fields lie in the bytes of a line. */
final class FixedColumns {
  static final int FIELDS = 6;

  /** The columns of the fields, from 0, each end excluded. */
  private static final int[] STARTS = {1, 4, 14, 24, 39, 49};

  private static final int[] ENDS = {3, 12, 22, 36, 47, 61};

  /** From here on, a line may carry a sequence number. */
  private static final int SEQUENCE_COLUMN = 72;

  private static final int TAB_STOP = 8;

  /** The place in the buffer of each column, or the line's end. */
  private final int[] places = new int[SEQUENCE_COLUMN + 1];

  void measureInBytes(Lines line) {
    for (int column = 0; column < places.length; column++) {
      places[column] = Math.min(line.start() + column, line.end());
    }
  }

  /** A character takes one column, and a tab those up to the next stop. */
  void measureAsShown(Lines line) {
    byte[] bytes = line.bytes();
    int end = line.end();

    int at = line.start();
    for (int column = 0; column < places.length; column++) {
      places[column] = at;
      if (at < end && (bytes[at] != '\t' || (column + 1) % TAB_STOP == 0)) {
        do {
          at++;
        } while (at < end && Text.isContinuation(bytes[at]));
      }
    }
  }

  int start(int field) {
    return places[STARTS[field]];
  }

  int end(int field) {
    return places[ENDS[field]];
  }

  int sequenceStart() {
    return places[SEQUENCE_COLUMN];
  }

  int columnOf(int place) {
    int column = 0;
    while (places[column] < place) {
      column++;
    }
    return column;
  }
}
