package org.mslcp.io.internal.input;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import org.apache.commons.compress.MemoryLimitException;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.jspecify.annotations.Nullable;

/** The compressors whose output is read. Each may have written several parts, one after another. */
enum Compression {
  GZIP,
  BZIP2,
  XZ;

  /** The xz decoder's tables take less than one MiB beside the dictionary. */
  private static final int MEMORY_KIB = (InputLimits.XZ_DICTIONARY_MIB + 1) << 10;

  /**
   * The library's own factory would search the class path for other codecs, 20 ms at each start.
   */
  static @Nullable Compression of(Head head) {
    byte[] start = head.bytes();
    if (GzipCompressorInputStream.matches(start, start.length)) {
      return GZIP;
    }
    if (BZip2CompressorInputStream.matches(start, start.length)) {
      return BZIP2;
    }
    return XZCompressorInputStream.matches(start, start.length) ? XZ : null;
  }

  /** Unpacks a stream, which stays open, and puts its faults in a user's words. */
  InputStream open(InputStream packed) throws IOException {
    try {
      return new ProxyInputStream(unpacker(CloseShieldInputStream.wrap(packed))) {
        @Override
        protected void handleIOException(IOException fault) throws IOException {
          throw reworded(fault);
        }
      };
    } catch (IOException fault) {
      throw reworded(fault);
    }
  }

  private InputStream unpacker(InputStream packed) throws IOException {
    return switch (this) {
      case GZIP ->
          GzipCompressorInputStream.builder()
              .setInputStream(packed)
              .setDecompressConcatenated(true)
              .get();
      case BZIP2 -> new BZip2CompressorInputStream(packed, true);
      case XZ ->
          XZCompressorInputStream.builder()
              .setInputStream(packed)
              .setDecompressConcatenated(true)
              .setMemoryLimitKiB(MEMORY_KIB)
              .get();
    };
  }

  private IOException reworded(IOException fault) {
    if (fault instanceof Expansion.Exceeded) {
      return fault;
    }
    if (fault instanceof MemoryLimitException) {
      return new Expansion.Exceeded(
          "the xz dictionary exceeds the limit of "
              + InputLimits.XZ_DICTIONARY_MIB
              + " MiB; unpack the file first");
    }
    String detail = String.valueOf(fault.getMessage());
    // The bzip2 library has no class of its own for this.
    boolean cutOff = fault instanceof EOFException || detail.startsWith("Unexpected end");
    String state = cutOff ? "cut off" : "corrupt (" + BadInput.printable(detail) + ")";
    return new IOException("the " + name().toLowerCase(Locale.ROOT) + " data is " + state, fault);
  }
}
