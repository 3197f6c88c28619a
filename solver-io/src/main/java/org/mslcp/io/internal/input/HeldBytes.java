package org.mslcp.io.internal.input;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The content of a pipe or device, which could not be opened a second time. */
record HeldBytes(List<byte[]> chunks) {
  private static final int CHUNK_BYTES = 1 << 16;

  static HeldBytes of(InputStream in) throws IOException {
    List<byte[]> chunks = new ArrayList<>();
    byte[] chunk;
    do {
      if ((long) chunks.size() * CHUNK_BYTES > InputLimits.HELD_BYTES) {
        throw new BadInput(
            "the stream exceeds "
                + InputLimits.describe(InputLimits.HELD_BYTES)
                + "; save it as a file, or compress it");
      }
      chunk = in.readNBytes(CHUNK_BYTES);
      chunks.add(chunk);
    } while (chunk.length == CHUNK_BYTES);
    return new HeldBytes(chunks);
  }

  InputStream open() {
    return new SequenceInputStream(
        Collections.enumeration(chunks.stream().map(ByteArrayInputStream::new).toList()));
  }
}
