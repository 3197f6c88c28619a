package org.mslcp.io.internal.input;

import java.io.IOException;
import java.io.InputStream;

/** A stream that is defined by how it reads many bytes at once. */
public abstract class BulkStream extends InputStream {
  protected BulkStream() {}

  /** Reads at least one byte and returns their count, or returns -1 at the end. */
  protected abstract int readSome(byte[] into, int from, int most) throws IOException;

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return readSome(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public final int read(byte[] into, int from, int most) throws IOException {
    return most == 0 ? 0 : readSome(into, from, most);
  }
}
