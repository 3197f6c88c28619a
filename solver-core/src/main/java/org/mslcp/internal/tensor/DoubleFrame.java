package org.mslcp.internal.tensor;

import org.mslcp.internal.blas.Lapack;
import org.mslcp.internal.blas.NativeArray;
import org.mslcp.internal.blas.Panel;
import org.mslcp.internal.tensor.Scratch.Slot;

/**
 * The eigen-decomposition of one real symmetric matrix, whose vectors are formed only as they are
 * wanted. Forming them all is a third of the work.
 */
public final class DoubleFrame {
  private final HostStorage storage;
  private final Panel reflectors;
  private final Panel vectors;
  private final Panel bands;

  /** The vectors between these have been formed. */
  private int readyFrom;

  private int readyTo;

  DoubleFrame(Tensor matrix, Tensor frame, HostStorage storage) {
    this.storage = storage;
    reflectors = DirectTensor.panel(matrix, 0);
    vectors = DirectTensor.panel(frame, 0);
    bands = storage.allocate(3L * vectors.rows()).panel(0, vectors.rows(), 3);
  }

  /** Overwrites the matrix, and writes its eigenvalues in ascending order; false if not finite. */
  public boolean decompose(double[] values) {
    readyFrom = 0;
    readyTo = 0;
    boolean converged = Lapack.decompose(reflectors, bands, vectors, workspace());
    bands.array().read(0, values, 0, bands.rows());
    return converged;
  }

  /** Forms a run of vectors, which must hold any that have been formed already. */
  public void form(int from, int to) {
    boolean fresh = readyFrom == readyTo;
    reflect(from, fresh ? from : readyFrom);
    reflect(fresh ? from : readyTo, to);
    readyFrom = from;
    readyTo = to;
  }

  private void reflect(int from, int to) {
    if (from < to) {
      Lapack.reflect(
          reflectors, bands, vectors.part(0, from, vectors.rows(), to - from), workspace());
    }
  }

  private NativeArray workspace() {
    return storage
        .scratch(storage.team().worker())
        .array(Slot.PRODUCT, Lapack.decomposeWorkspace(vectors.rows()));
  }
}
