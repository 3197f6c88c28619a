package org.mslcp.io.internal.input;

import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.XZInputStream;

/** The compressors whose output is read. Each may have written several parts, one after another. */
enum Compression {
  GZIP("\037\213", ".gz"),
  BZIP2("BZh", ".bz2"),
  XZ("\3757zXZ\0", ".xz");

  private final String mark;
  private final String suffix;

  Compression(String mark, String suffix) {
    this.mark = mark;
    this.suffix = suffix;
  }

  static @Nullable Compression of(Head head) {
    for (Compression compression : values()) {
      if (head.has(0, compression.mark)) {
        return compression;
      }
    }
    return null;
  }

  static String withoutSuffix(String name) {
    for (Compression compression : values()) {
      if (name.endsWith(compression.suffix)) {
        return name.substring(0, name.length() - compression.suffix.length());
      }
    }
    return name;
  }

  /** Unpacks a stream, which stays open, and puts its faults in a user's words. */
  InputStream open(InputStream packed) {
    return new BulkStream() {
      private @Nullable InputStream unpacker;

      @Override
      protected int readSome(byte[] into, int from, int most) throws IOException {
        try {
          if (unpacker == null) {
            unpacker = unpacker(new Borrowed(packed));
          }
          return unpacker.read(into, from, most);
        } catch (Expansion.Exceeded limit) {
          throw limit;
        } catch (IOException fault) {
          throw damage(fault);
        }
      }

      @Override
      public void close() throws IOException {
        if (unpacker != null) {
          unpacker.close();
        }
      }
    };
  }

  private InputStream unpacker(InputStream packed) throws IOException {
    return switch (this) {
      case GZIP -> new GzipStream(packed);
      case BZIP2 -> Bzip2.open(packed);
      case XZ -> Xz.open(packed);
    };
  }

  private IOException damage(IOException fault) {
    if (this == XZ && Xz.wantsTooMuchMemory(fault)) {
      return new Expansion.Exceeded(
          "the xz dictionary exceeds the limit of "
              + InputLimits.XZ_DICTIONARY_MIB
              + " MiB; unpack the file first");
    }
    String detail = String.valueOf(fault.getMessage());
    // The bzip2 library has no class of its own for this.
    boolean cutOff = fault instanceof EOFException || detail.startsWith("Unexpected end");
    return new IOException(
        "the "
            + name().toLowerCase(Locale.ROOT)
            + " data is "
            + (cutOff ? "cut off" : "corrupt (" + BadInput.printable(detail) + ")"),
        fault);
  }

  /** Stays open, and claims to hold more: the JDK looks for a further gzip part only then. */
  private static final class Borrowed extends FilterInputStream {
    Borrowed(InputStream in) {
      super(in);
    }

    @Override
    public int available() {
      return 1;
    }

    @Override
    public void close() {}
  }

  /** A class of its own, so that the library is loaded only for such a file. */
  private static final class Bzip2 {
    static InputStream open(InputStream packed) throws IOException {
      return new BZip2CompressorInputStream(packed, true);
    }
  }

  /** Likewise. */
  private static final class Xz {
    /** The decoder's tables take less than one MiB beside the dictionary. */
    private static final int MEMORY_KIB = (InputLimits.XZ_DICTIONARY_MIB + 1) << 10;

    static InputStream open(InputStream packed) throws IOException {
      return new XZInputStream(packed, MEMORY_KIB);
    }

    static boolean wantsTooMuchMemory(IOException fault) {
      return fault instanceof MemoryLimitException;
    }
  }
}
