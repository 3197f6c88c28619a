package org.mslcp;

import java.util.function.Function;
import java.util.function.Supplier;
import org.mslcp.internal.blas.NativeFailure;
import org.mslcp.internal.blas.NativeSession;

/**
 * Runs native work for the API, and reports a machine that cannot as a {@link ResourceException}.
 */
final class Resources {
  private Resources() {}

  static <T> T guarded(Supplier<T> work) {
    try {
      return work.get();
    } catch (NativeFailure failure) {
      throw new ResourceException(failure.getMessage(), failure);
    } catch (UnsatisfiedLinkError failure) {
      throw new ResourceException("OpenBLAS cannot be loaded: " + failure.getMessage(), failure);
    }
  }

  /** Runs work that needs about this many bytes of the Java heap, in a session of its own. */
  static <T> T inSession(int threads, long heapBytes, Function<NativeSession, T> work) {
    long limit = Runtime.getRuntime().maxMemory();
    try {
      if (heapBytes > limit) {
        throw new OutOfMemoryError("predicted");
      }
      return guarded(() -> NativeSession.with(threads, work));
    } catch (OutOfMemoryError failure) {
      String needed =
          heapBytes > limit ? "about " + (heapBytes >> 20) : "more than " + (limit >> 20);
      throw new ResourceException(
          "not enough memory: "
              + needed
              + " MiB of Java heap are needed, and its limit (-Xmx) is "
              + (limit >> 20)
              + " MiB",
          failure);
    }
  }
}
