package org.mslcp.io.internal.input;

import java.io.IOException;

/** A stream whose bytes are made a chunk at a time. */
abstract class ChunkStream extends BulkStream {
  static final int CHUNK_BYTES = 1 << 16;

  private byte[] chunk = {};
  private int at;

  /** The next bytes, or none at the end. */
  abstract byte[] nextChunk() throws IOException;

  @Override
  protected final int readSome(byte[] into, int from, int most) throws IOException {
    if (at == chunk.length) {
      chunk = nextChunk();
      at = 0;
    }
    int count = Math.min(most, chunk.length - at);
    System.arraycopy(chunk, at, into, from, count);
    at += count;
    return count == 0 ? -1 : count;
  }
}
