package org.mslcp.internal.blas;

/** Unwinds work that {@link NativeSession#untilInterrupted} runs. */
final class Interruption extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Interruption() {
    super(null, null, false, false);
  }
}
