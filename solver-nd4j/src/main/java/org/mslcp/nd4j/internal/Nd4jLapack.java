package org.mslcp.nd4j.internal;

import org.nd4j.linalg.api.blas.BlasException;
import org.nd4j.linalg.api.blas.impl.BaseLapack;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/**
 * ND4J's LAPACK on single matrices, with failures as results. Its CPU backend reports them by an
 * exception, and its CUDA backend in a status. The double-precision routines are called directly,
 * since their wrappers log and throw errors.
 */
final class Nd4jLapack {
  private static final Workspaces WORKSPACES = new Workspaces(routines().getClass());

  /**
   * ND4J does not show cuSOLVER's figure, so a workspace is taken to be as large as its matrix, and
   * for eigenvalues this many times as large: twice what LAPACK's dsyevd asks for.
   */
  private static final int EIGEN_MATRICES = 4;

  private Nd4jLapack() {}

  private static BaseLapack routines() {
    return (BaseLapack) Nd4j.getBlasWrapper().lapack();
  }

  /** Factors the lower triangle; {@code status} is space for one integer. */
  static boolean cholesky(ArrayTensor a, INDArray status) {
    // Shown one column, ND4J does not go on to clear the upper triangle by a call for each row.
    return succeeds(a, () -> routines().dpotrf((byte) 'L', a.rows(), a.fortran(1), status), status);
  }

  /** Success does not rule out a zero pivot. The exchanges count from 1. */
  static boolean lu(ArrayTensor a, INDArray exchanges, INDArray status) {
    int order = a.rows();
    return succeeds(
        a, () -> routines().dgetrf(order, order, a.fortran(order), exchanges, status), status);
  }

  /** Writes the triangle of a QR factorisation, which overwrites a. */
  static boolean triangularize(ArrayTensor a, ArrayTensor r, INDArray status) {
    int columns = a.columns();
    return succeeds(
        a,
        () -> routines().dgeqrf(a.rows(), columns, a.fortran(columns), r.fortran(columns), status),
        status);
  }

  /** Writes the ascending eigenvalues, and overwrites a: if asked, with the eigenvectors. */
  static boolean eigen(ArrayTensor a, boolean vectors, ArrayTensor values) {
    int order = a.rows();
    char job = vectors ? 'V' : 'N';
    return WORKSPACES.call(
            EIGEN_MATRICES * a.length(),
            () -> routines().dsyev(job, 'L', order, a.fortran(order), values.flat()))
        == 0;
  }

  private static boolean succeeds(ArrayTensor a, Runnable routine, INDArray status) {
    HostBuffers.writeIntegers(new int[] {0}, status);
    try {
      return WORKSPACES.call(
              a.length(),
              () -> {
                routine.run();
                return HostBuffers.readIntegers(status)[0];
              })
          == 0;
    } catch (BlasException failure) {
      return false;
    }
  }
}
