package org.mslcp.nd4j.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.blas.Op;
import org.mslcp.internal.tensor.Lanczos;

/** Eigenvalues and eigenvectors of symmetric batches. */
final class SymmetricEigensolver {
  /** Up to this order, and from this many matrices, Jacobi beats a call of syev for each. */
  private static final int JACOBI_ORDER = 4;

  private static final int JACOBI_COUNT = 200;

  /** From this order on, the many small calls of Lanczos beat computing all eigenvalues. */
  private static final int LANCZOS_ORDER = 250;

  private final Device device;
  private final Transfers transfers;
  private final EntrywiseOperations entries;
  private final Triangular triangular;

  SymmetricEigensolver(
      Device device, Transfers transfers, EntrywiseOperations entries, Triangular triangular) {
    this.device = device;
    this.transfers = transfers;
    this.entries = entries;
    this.triangular = triangular;
  }

  /** Overwrites a, with the eigenvectors if they are asked for; false if it is not finite. */
  boolean eigen(ArrayTensor a, boolean vectors, double[] values) {
    if (a.rows() <= JACOBI_ORDER && a.count() >= JACOBI_COUNT) {
      return new Jacobi(device, transfers, entries.mirrored(a)).decompose(a, values);
    }
    ArrayTensor found = device.temporary(a.count(), a.rows(), 1);
    for (int k = 0; k < a.count(); k++) {
      if (!Nd4jLapack.eigen(a.block(k), vectors, found.block(k))) {
        return false;
      }
    }
    transfers.download(found, values, 0);
    return Arrays.stream(values, 0, (int) found.length()).allMatch(Double::isFinite);
  }

  /** The least of the ceiling and the eigenvalues of l⁻¹ a l⁻ᵀ, or of a; NaN if not finite. */
  double least(ArrayTensor a, @Nullable ArrayTensor l, double ceiling) {
    ArrayTensor operand = l == null ? device.temporaryCopy(a) : reduced(a, l);
    if (Double.isFinite(ceiling) && device.call(() -> exceeds(operand, ceiling))) {
      return ceiling;
    }
    double[] values = new double[a.count() * a.rows()];
    return eigen(operand, false, values)
        ? Arrays.stream(values).reduce(ceiling, Math::min)
        : Double.NaN;
  }

  /** Like {@link #least}, within a relative accuracy. */
  double estimateLeast(ArrayTensor a, @Nullable ArrayTensor l, double ceiling, double accuracy) {
    if (a.rows() < LANCZOS_ORDER) {
      return least(a, l, ceiling);
    }
    ArrayTensor full = entries.mirrored(a);
    double least = ceiling;
    for (int k = 0; k < a.count(); k++) {
      Lanczos.Operator operator = operator(full.block(k), l == null ? null : l.block(k));
      least = Lanczos.least(a.rows(), operator, least, accuracy);
    }
    return least;
  }

  /** A Cholesky factorisation shows this far more cheaply than the eigenvalues do. */
  private boolean exceeds(ArrayTensor a, double bound) {
    ArrayTensor shifted = device.temporaryCopy(a);
    shifted.diagonal().subi(bound);
    return triangular.cholesky(shifted);
  }

  private ArrayTensor reduced(ArrayTensor a, ArrayTensor l) {
    ArrayTensor half = entries.mirrored(a);
    triangular.solve(l, Op.PLAIN, half);
    ArrayTensor whole = entries.transposed(half);
    triangular.solve(l, Op.PLAIN, whole);
    return whole;
  }

  private Lanczos.Operator operator(ArrayTensor a, @Nullable ArrayTensor l) {
    ArrayTensor given = device.temporary(1, a.rows(), 1);
    ArrayTensor image = device.temporaryLike(given);
    return (vector, out) -> {
      transfers.upload(vector, 0, given);
      if (l != null) {
        triangular.solve(l, Op.TRANSPOSED, given);
      }
      BatchedProducts.multiply(a, Op.PLAIN, given, Op.PLAIN, image);
      if (l != null) {
        triangular.solve(l, Op.PLAIN, image);
      }
      transfers.download(image, out, 0);
    };
  }
}
