package org.mslcp.internal.blas;

import org.jspecify.annotations.Nullable;

/** The machine cannot give what native work needs. */
public final class NativeFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final long bytesNeeded;

  private NativeFailure(String message, long bytesNeeded, @Nullable Throwable cause) {
    super(message, cause);
    this.bytesNeeded = bytesNeeded;
  }

  static NativeFailure outOfMemory(long bytesNeeded, String limit) {
    long mebibytes = (bytesNeeded >> 20) + 1;
    return new NativeFailure(
        "not enough memory: about " + mebibytes + " MiB are needed, and " + limit,
        bytesNeeded,
        null);
  }

  static NativeFailure cannotLoad(Throwable cause) {
    String platform = System.getProperty("os.name") + " " + System.getProperty("os.arch");
    return new NativeFailure("OpenBLAS cannot be loaded on " + platform + ": " + cause, 0, cause);
  }

  /** The memory that was asked for, or 0 if the failure was to load the library. */
  public long bytesNeeded() {
    return bytesNeeded;
  }
}
