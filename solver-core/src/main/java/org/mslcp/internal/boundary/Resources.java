package org.mslcp.internal.boundary;

import java.util.function.Function;
import java.util.function.Supplier;
import org.mslcp.ResourceException;
import org.mslcp.internal.blas.NativeFailure;
import org.mslcp.internal.blas.NativeMemory;
import org.mslcp.internal.blas.NativeSession;

/**
 * Runs native work for the API, and reports a machine that cannot as a {@link ResourceException}.
 */
public final class Resources {
  private Resources() {}

  public static <T> T guarded(Supplier<T> work) {
    try {
      return work.get();
    } catch (NativeFailure failure) {
      throw new ResourceException(failure.getMessage(), failure);
    } catch (UnsatisfiedLinkError failure) {
      throw cannotLoad(failure);
    } catch (NoClassDefFoundError failure) {
      // LAPACK loads on first use, and after one failure its class reports only this.
      if (String.valueOf(failure.getMessage()).contains("bytedeco")) {
        throw cannotLoad(failure);
      }
      throw failure;
    } catch (OutOfMemoryError failure) {
      if (String.valueOf(failure.getMessage()).contains("native thread")) {
        throw new ResourceException(
            "cannot start a thread: there is too little address space (ulimit -v), or there are too many threads (ulimit -u)",
            failure);
      }
      long limit = Runtime.getRuntime().maxMemory() >> 20;
      throw new ResourceException(
          "not enough memory: more than the Java heap's limit (-Xmx) of "
              + limit
              + " MiB is needed",
          failure);
    }
  }

  private static ResourceException cannotLoad(LinkageError failure) {
    return new ResourceException(
        NativeFailure.cannotLoad("OpenBLAS", failure).getMessage(), failure);
  }

  /** Runs work that needs at least this many bytes of the Java heap, in a session of its own. */
  public static <T> T inSession(int threads, long heapBytes, Function<NativeSession, T> work) {
    return guarded(
        () -> {
          NativeMemory.requireHeap(heapBytes);
          return NativeSession.with(threads, work);
        });
  }
}
