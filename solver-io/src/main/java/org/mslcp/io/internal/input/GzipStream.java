package org.mslcp.io.internal.input;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** The JDK passes over an empty part by recursion, so a long run of them must be stopped. */
final class GzipStream extends GZIPInputStream {
  private static final int MOST_EMPTY_PARTS = 100;

  private int depth;

  GzipStream(InputStream packed) throws IOException {
    super(packed, ChunkStream.CHUNK_BYTES);
  }

  @Override
  public int read(byte[] into, int from, int most) throws IOException {
    if (depth > MOST_EMPTY_PARTS) {
      throw new ZipException("over " + MOST_EMPTY_PARTS + " empty parts in a row");
    }
    depth++;
    try {
      return super.read(into, from, most);
    } finally {
      depth--;
    }
  }
}
