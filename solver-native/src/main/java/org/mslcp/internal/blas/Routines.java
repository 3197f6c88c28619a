package org.mslcp.internal.blas;

/**
 * The library's routines for one kind of entry, each one call on the calling thread. Shapes have
 * been checked. They bear the real routines' names; symmetric means the lower triangle, and for
 * complex entries it means Hermitian.
 */
interface Routines {
  /** The routines for operands whose entries must be of one kind. */
  static Routines of(Panel a, Panel b, Panel c) {
    Panel.require(a.parts() == b.parts() && b.parts() == c.parts(), "the kinds of entry");
    return of(a);
  }

  static Routines of(Panel a, Panel b) {
    return of(a, b, b);
  }

  static Routines of(Panel a) {
    return a.isComplex() ? ComplexRoutines.INSTANCE : RealRoutines.INSTANCE;
  }

  void gemv(double alpha, Panel a, Op op, Panel x, double beta, Panel y);

  void gemm(double alpha, Panel a, Op opA, Panel b, Op opB, double beta, Panel c);

  void symv(double alpha, Panel s, Panel x, double beta, Panel y);

  void symm(double alpha, Side side, Panel s, Panel b, double beta, Panel c);

  void syrk(double alpha, Panel a, Op op, double beta, Panel c);

  void trmm(double alpha, Side side, Triangle shape, Panel t, Op op, Panel b);

  void trsv(Triangle shape, Panel t, Op op, Panel x);

  void trsm(Side side, Triangle shape, Panel t, Op op, Panel b);

  /** Returns LAPACK's {@code info}. */
  int potrf(Panel a);

  void trtri(Panel l);

  void lauum(Panel l);

  /** Takes real values, and the workspace of {@link #syevdWorkspace}. Returns {@code info}. */
  int syevd(Panel a, boolean vectors, Panel values, NativeArray workspace);

  long syevdWorkspace(int order, boolean vectors);
}
