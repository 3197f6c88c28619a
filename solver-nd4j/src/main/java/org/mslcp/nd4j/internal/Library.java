package org.mslcp.nd4j.internal;

import java.util.Objects;
import org.bytedeco.openblas.global.openblas_nolapack;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.blas.NativeFailure;
import org.mslcp.internal.blas.OpenBlas;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.factory.Nd4j;

/** Starts ND4J, once. */
final class Library {
  private static @Nullable String description;

  /** A class whose initialisation has failed gives the reason only the first time. */
  private static @Nullable Throwable failure;

  private Library() {}

  /** Returns the versions and the device, for people, or throws a {@link NativeFailure}. */
  @SuppressWarnings("StaticAssignmentOfThrowable")
  static synchronized String load() {
    if (description == null && failure == null) {
      String blas = OpenBlas.describe();
      // Starting ND4J sets OpenBLAS's process-wide thread count, which open sessions rely on.
      int threads = openblas_nolapack.blas_get_num_threads();
      try {
        description = start(blas);
      } catch (LinkageError | RuntimeException thrown) {
        failure = rootCause(thrown);
      } finally {
        if (threads > 0) {
          openblas_nolapack.blas_set_num_threads(threads);
        }
      }
    }
    if (failure != null) {
      throw NativeFailure.cannotLoad("ND4J", failure);
    }
    requireSoundWorkspaces();
    return Objects.requireNonNull(description);
  }

  private static String start(String blas) {
    String version = Nd4j.class.getPackage().getImplementationVersion();
    String device = Nd4j.getEnvironment().isCPU() ? "the CPU, with " + blas : "CUDA";
    return "ND4J " + (version == null ? "" : version + " ") + "on " + device;
  }

  /** On CUDA, ND4J sizes the workspaces of dgetrf and dgeqrf by its default type. */
  private static void requireSoundWorkspaces() {
    if (!Nd4j.getEnvironment().isCPU() && Nd4j.dataType() != DataType.DOUBLE) {
      throw NativeFailure.cannotLoad(
          "ND4J",
          new IllegalStateException(
              "on CUDA its default data type must be double; start Java with -Ddtype=double"));
    }
  }

  private static Throwable rootCause(Throwable thrown) {
    Throwable cause = thrown.getCause();
    return cause == null ? thrown : rootCause(cause);
  }
}
