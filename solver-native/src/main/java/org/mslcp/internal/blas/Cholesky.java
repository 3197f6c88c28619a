package org.mslcp.internal.blas;

/**
 * Factors and inverts by halving, so that nearly all work is in BLAS calls that the team shares.
 */
final class Cholesky {
  /**
   * Below this order, or half of it for complex entries, the halves' products are too small to
   * share.
   */
  private static final int SHARED_ORDER = 240;

  /** OpenBLAS inverts triangles up to order 256 with vector operations, at a fifth of the speed. */
  private static final int PLAIN_INVERSE_ORDER = 32;

  private Cholesky() {}

  /** Returns the number of leading columns factored. */
  static int factor(Panel a) {
    NativeThread thread = NativeThread.current();
    if (a.rows() * a.parts() < SHARED_ORDER || !thread.shouldShare(Double.MAX_VALUE)) {
      int info = Routines.of(a).potrf(a);
      return info == 0 ? a.rows() : info - 1;
    }
    Halves halves = Halves.of(a);
    int factored = factor(halves.first);
    if (factored < halves.first.rows()) {
      return factored;
    }
    Blas.solveTriangular(Side.RIGHT, Triangle.LOWER, halves.first, Op.TRANSPOSED, halves.below);
    Blas.gram(-1, halves.below, Op.PLAIN, 1, halves.second);
    return factored + factor(halves.second);
  }

  static void invertTriangle(Panel l) {
    NativeThread thread = NativeThread.current();
    if (l.rows() <= PLAIN_INVERSE_ORDER) {
      Routines.of(l).trtri(l);
      return;
    }
    Halves halves = Halves.of(l);
    if (l.rows() * l.parts() >= SHARED_ORDER / 2 && thread.team != null) {
      thread.team.forEach(
          2, (half, worker) -> invertTriangle(half == 0 ? halves.first : halves.second));
    } else {
      invertTriangle(halves.first);
      invertTriangle(halves.second);
    }
    Blas.multiplyTriangular(1, Side.RIGHT, Triangle.LOWER, halves.first, Op.PLAIN, halves.below);
    Blas.multiplyTriangular(-1, Side.LEFT, Triangle.LOWER, halves.second, Op.PLAIN, halves.below);
  }

  /** Overwrites l with the lower triangle of l'l. */
  static void square(Panel l) {
    NativeThread thread = NativeThread.current();
    if (l.rows() * l.parts() < SHARED_ORDER || !thread.shouldShare(Double.MAX_VALUE)) {
      Routines.of(l).lauum(l);
      return;
    }
    Halves halves = Halves.of(l);
    square(halves.first);
    Blas.gram(1, halves.below, Op.TRANSPOSED, 1, halves.first);
    Blas.multiplyTriangular(Side.LEFT, Triangle.LOWER, halves.second, Op.TRANSPOSED, halves.below);
    square(halves.second);
  }

  private record Halves(Panel first, Panel below, Panel second) {
    static Halves of(Panel a) {
      int top = a.rows() / 16 * 8;
      int rest = a.rows() - top;
      return new Halves(
          a.part(0, 0, top, top), a.part(top, 0, rest, top), a.part(top, top, rest, rest));
    }
  }
}
