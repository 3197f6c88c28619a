package org.mslcp.io.internal.input;

import java.io.IOException;
import java.io.InputStream;

/** Counts bytes before and after unpacking, and refuses a small file that stands for a vast one. */
public final class Expansion {
  private final long allowance;
  private final String cure;
  private long packedBytes;
  private long unpackedBytes;

  /** Beyond the allowance, unpacked bytes must be backed by packed ones. */
  public Expansion(long allowance, String cure) {
    this.allowance = allowance;
    this.cure = cure;
  }

  /** No fault of the content, which another reading might avoid, and no sign of damage. */
  static final class Exceeded extends IOException {
    private static final long serialVersionUID = 1L;

    Exceeded(String message) {
      super(message);
    }
  }

  /** Counts what is read from a stream, which stays open. */
  public InputStream packed(InputStream in) {
    return new BulkStream() {
      @Override
      protected int readSome(byte[] into, int from, int most) throws IOException {
        int count = in.read(into, from, most);
        packedBytes += Math.max(count, 0);
        return count;
      }
    };
  }

  /** Limits what is read from an unpacker, which is closed with the result. */
  public InputStream unpacked(InputStream in) {
    return new BulkStream() {
      @Override
      protected int readSome(byte[] into, int from, int most) throws IOException {
        int count = in.read(into, from, most);
        unpackedBytes += Math.max(count, 0);
        if (unpackedBytes > allowance + InputLimits.UNPACKED_RATIO * packedBytes) {
          throw new Exceeded(
              "the unpacked data exceeds "
                  + InputLimits.describe(allowance)
                  + " plus "
                  + InputLimits.UNPACKED_RATIO
                  + " times the packed size; if the file is sound, "
                  + cure);
        }
        return count;
      }

      @Override
      public void close() throws IOException {
        in.close();
      }
    };
  }
}
