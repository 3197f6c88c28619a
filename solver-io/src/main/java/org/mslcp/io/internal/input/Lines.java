package org.mslcp.io.internal.input;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** Shows a stream one line at a time, in place in a buffer. Lines end in LF, CRLF or CR. */
public final class Lines {
  private final InputStream in;
  private byte[] bytes = new byte[1 << 16];
  private int filled;
  private int start;
  private int end;
  private int next;
  private boolean afterCarriageReturn;
  private long number;

  public Lines(InputStream in) {
    this.in = in;
  }

  /** Moves to the next line, if there is one. The previous line's bytes may be overwritten. */
  public boolean advance() throws IOException {
    start = next;
    if (afterCarriageReturn && (start < filled || refill()) && bytes[start] == '\n') {
      start++;
    }
    int length = 0;
    do {
      length = lineEnd(start + length) - start;
    } while (start + length == filled && refill());
    end = start + length;
    boolean terminated = end < filled;
    afterCarriageReturn = terminated && bytes[end] == '\r';
    next = terminated ? end + 1 : end;
    if (next == start) {
      return false;
    }
    number++;
    return true;
  }

  private int lineEnd(int from) {
    byte[] buffer = bytes;
    int at = from;
    while (at < filled && buffer[at] != '\n' && buffer[at] != '\r') {
      at++;
    }
    return at;
  }

  /** Reads more, keeping the unfinished line; false at the end of the stream. */
  private boolean refill() throws IOException {
    if (start > 0) {
      System.arraycopy(bytes, start, bytes, 0, filled - start);
      filled -= start;
      start = 0;
    } else if (filled == bytes.length) {
      int limit = InputLimits.LINE_BYTES;
      if (filled >= limit) {
        throw new BadInput(number + 1, "the line exceeds " + InputLimits.describe(limit));
      }
      bytes = Arrays.copyOf(bytes, Math.min(limit, 2 * filled));
    }
    int count = in.read(bytes, filled, bytes.length - filled);
    filled += Math.max(count, 0);
    return count > 0;
  }

  /** The buffer, which holds the line from {@link #start} up to {@link #end}. */
  public byte[] bytes() {
    return bytes;
  }

  public int start() {
    return start;
  }

  public int end() {
    return end;
  }

  /** The line's number, counted from 1. */
  public long number() {
    return number;
  }

  /** Requires that a word on this line is within the limit. */
  public void requireWord(int from, int to) {
    if (to - from > InputLimits.WORD_BYTES) {
      throw fault("a name or number exceeds the limit of " + InputLimits.WORD_BYTES + " bytes");
    }
  }

  public BadInput fault(String cause) {
    return new BadInput(number, cause);
  }
}
