package org.mslcp;

import java.util.function.Function;
import java.util.function.Supplier;
import org.mslcp.internal.blas.NativeFailure;
import org.mslcp.internal.blas.NativeMemory;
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
    } catch (OutOfMemoryError failure) {
      long limit = Runtime.getRuntime().maxMemory() >> 20;
      throw new ResourceException(
          "not enough memory: more than the Java heap's limit (-Xmx) of "
              + limit
              + " MiB is needed",
          failure);
    }
  }

  /** Runs work that needs at least this many bytes of the Java heap, in a session of its own. */
  static <T> T inSession(int threads, long heapBytes, Function<NativeSession, T> work) {
    return guarded(
        () -> {
          NativeMemory.requireHeap(heapBytes);
          return NativeSession.with(threads, work);
        });
  }
}
