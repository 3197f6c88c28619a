package org.mslcp.io.internal.input;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Turns UTF-16 and UTF-32 into UTF-8, and drops byte-order marks. */
final class Encodings {
  private static final char MARK = 0xFEFF;
  private static final String UTF_8_MARK = "\357\273\277";

  /** Widest first, since the mark of UTF-32LE begins with that of UTF-16LE. */
  private static final List<String> WIDE = List.of("UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE");

  /** Text in a wrong width, or a binary header, shows a NUL within so many characters. */
  private static final int TELLING_CHARACTERS = 8;

  private Encodings() {}

  /** The text with each ASCII character as one byte. The result supports marks. */
  static InputStream narrowed(InputStream in, Head head) throws IOException {
    if (mayBeWide(head)) {
      for (String name : WIDE) {
        Charset charset = Charset.forName(name);
        if (beginsAsText(head.decodedAs(charset))) {
          return withoutMarks(new BufferedInputStream(new Utf8(in, charset)));
        }
      }
    }
    return withoutMarks(in);
  }

  private static boolean mayBeWide(Head head) {
    return head.has(0, "\0")
        || head.has(1, "\0")
        || head.has(0, "\377\376")
        || head.has(0, "\376\377");
  }

  /** Every text format begins with an ASCII character, be it a comment's. */
  private static boolean beginsAsText(String text) {
    char first = text.isEmpty() ? MARK : text.charAt(0);
    boolean ascii = first <= '~' && (first > ' ' || Character.isWhitespace(first));
    return (ascii || first == MARK) && text.lastIndexOf('\0', TELLING_CHARACTERS) < 0;
  }

  /** A tool that takes a mark for text, and adds its own, leaves two. */
  private static InputStream withoutMarks(InputStream in) throws IOException {
    Head head = Head.of(in);
    int length = 0;
    while (head.has(length, UTF_8_MARK)) {
      length += UTF_8_MARK.length();
    }
    in.skipNBytes(length);
    return in;
  }

  private static final class Utf8 extends ChunkStream {
    private final Reader wide;
    private final char[] characters = new char[CHUNK_BYTES];

    Utf8(InputStream in, Charset charset) {
      wide = new InputStreamReader(in, charset);
    }

    /** A decoder never parts a surrogate pair while it has room for both halves. */
    @Override
    byte[] nextChunk() throws IOException {
      int count = Math.max(0, wide.read(characters));
      return new String(characters, 0, count).getBytes(StandardCharsets.UTF_8);
    }
  }
}
