package org.mslcp.io.internal.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Gives JSON the forms that {@link Text} gives the other formats: a legacy code page becomes UTF-8,
 * Fortran's D in a number becomes E, and a Ctrl-Z becomes a blank.
 */
final class StandardJson extends ChunkStream {
  /** The most bytes by which a chunk is extended to complete a UTF-8 character. */
  private static final int CONTINUATION_BYTES = 3;

  /** Shift JIS and GBK use the backslash's byte as the second half of some characters. */
  private static final String HALF_CHARACTER = "(?<=[^\\x00-\\x7f])\\\\(?![\"\\\\/bfnrtu])";

  private static final boolean[] MATTERS = new boolean[256];

  static {
    Arrays.fill(MATTERS, 128, 256, true);
    for (char letter : "\"\\dD\032".toCharArray()) {
      MATTERS[letter] = true;
    }
  }

  private final InputStream in;
  private boolean inString;

  /** The place in the chunk of the byte that the latest backslash escapes. */
  private int escaped = -1;

  private byte beforeChunk;

  /** Takes a stream that supports marks. */
  StandardJson(InputStream in) {
    this.in = in;
  }

  @Override
  byte[] nextChunk() throws IOException {
    byte[] chunk = wholeCharacters();
    boolean ascii = true;
    for (int at = 0; at < chunk.length; at++) {
      if (MATTERS[chunk[at] & 0xff]) {
        ascii &= chunk[at] >= 0;
        step(chunk, at);
      }
    }
    escaped = escaped == chunk.length ? 0 : -1;
    beforeChunk = chunk.length == 0 ? 0 : chunk[chunk.length - 1];
    if (ascii || Text.isUtf8(chunk, 0, chunk.length)) {
      return chunk;
    }
    String text = Text.string(chunk, 0, chunk.length);
    return text.replaceAll(HALF_CHARACTER, "?").getBytes(StandardCharsets.UTF_8);
  }

  private void step(byte[] chunk, int at) {
    if (at == escaped || chunk[at] < 0) {
      return;
    }
    if (chunk[at] == '"') {
      inString = !inString;
    } else if (chunk[at] == '\\') {
      escaped = at + 1;
    } else if (Text.isBlank(chunk[at])) {
      chunk[at] = ' ';
    } else if (!inString && Text.isDigit(at == 0 ? beforeChunk : chunk[at - 1])) {
      chunk[at] = 'E';
    }
  }

  private byte[] wholeCharacters() throws IOException {
    byte[] chunk = new byte[CHUNK_BYTES];
    int length = in.readNBytes(chunk, 0, CHUNK_BYTES);
    if (length < CHUNK_BYTES) {
      return Arrays.copyOf(chunk, length);
    }
    for (int k = 0; k < CONTINUATION_BYTES && continuesCharacter(); k++) {
      chunk = Arrays.copyOf(chunk, length + 1);
      chunk[length++] = (byte) in.read();
    }
    return chunk;
  }

  private boolean continuesCharacter() throws IOException {
    in.mark(1);
    int next = in.read();
    in.reset();
    return next >= 0 && Text.isContinuation((byte) next);
  }
}
