package org.mslcp.io.internal.input;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** The content of a pipe or device, which could not be opened a second time. */
record HeldBytes(List<byte[]> chunks) {
  static HeldBytes of(InputStream in) throws IOException {
    List<byte[]> chunks = new ArrayList<>();
    byte[] chunk;
    do {
      if ((long) chunks.size() * ChunkStream.CHUNK_BYTES > InputLimits.HELD_BYTES) {
        throw new BadInput(
            "the stream exceeds "
                + InputLimits.describe(InputLimits.HELD_BYTES)
                + "; save it as a file, or compress it");
      }
      chunk = in.readNBytes(ChunkStream.CHUNK_BYTES);
      chunks.add(chunk);
    } while (chunk.length == ChunkStream.CHUNK_BYTES);
    return new HeldBytes(chunks);
  }

  InputStream open() {
    Iterator<byte[]> rest = chunks.iterator();
    return new ChunkStream() {
      @Override
      byte[] nextChunk() {
        return rest.hasNext() ? rest.next() : new byte[0];
      }
    };
  }
}
