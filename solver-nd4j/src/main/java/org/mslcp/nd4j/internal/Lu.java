package org.mslcp.nd4j.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.mslcp.internal.blas.Op;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * LU factorisations. On CUDA, ND4J's trsm takes every triangle for a lower one with its diagonal
 * stored. So the matrix keeps L with its ones written out, and U' gets storage of its own. The
 * pivots hold the row of the matrix that each row of LU came from.
 */
final class Lu {
  private final Device device;
  private final Transfers transfers;
  private final EntrywiseOperations entries;
  private final Triangular triangular;
  private final Map<ArrayTensor, ArrayTensor> upperFactors = new HashMap<>();

  Lu(Device device, Transfers transfers, EntrywiseOperations entries, Triangular triangular) {
    this.device = device;
    this.transfers = transfers;
    this.entries = entries;
    this.triangular = triangular;
  }

  void release() {
    upperFactors.clear();
  }

  /** False if the matrix is singular, or not finite. */
  boolean factor(ArrayTensor a, ArrayTensor pivots) {
    INDArray exchanges = device.integers(a.rows());
    if (!Nd4jLapack.lu(a, exchanges, device.integers(1))
        || !Arrays.stream(transfers.diagonals(a)).allMatch(d -> d != 0 && Double.isFinite(d))) {
      return false;
    }
    transfers.upload(origins(HostBuffers.readIntegers(exchanges)), 0, pivots);
    EntrywiseOperations.transpose(a, upperFactor(a));
    a.diagonal().assign(1.0);
    return true;
  }

  void solve(ArrayTensor factors, ArrayTensor pivots, Op op, ArrayTensor b) {
    int[] origins = Arrays.stream(transfers.downloaded(pivots)).mapToInt(k -> (int) k).toArray();
    if (op == Op.PLAIN) {
      b.flat().assign(entries.rows(b, origins).flat());
      triangular.solve(factors, Op.PLAIN, b);
      triangular.solve(upperFactor(factors), Op.TRANSPOSED, b);
    } else {
      triangular.solve(upperFactor(factors), Op.PLAIN, b);
      triangular.solve(factors, Op.TRANSPOSED, b);
      int[] destinations = new int[origins.length];
      IntStream.range(0, origins.length).forEach(k -> destinations[origins[k]] = k);
      b.flat().assign(entries.rows(b, destinations).flat());
    }
  }

  private ArrayTensor upperFactor(ArrayTensor a) {
    return upperFactors.computeIfAbsent(a, key -> device.allocate(1, a.rows(), a.rows()));
  }

  private static double[] origins(int[] exchanges) {
    double[] origins = IntStream.range(0, exchanges.length).asDoubleStream().toArray();
    for (int k = 0; k < exchanges.length; k++) {
      double moved = origins[exchanges[k] - 1];
      origins[exchanges[k] - 1] = origins[k];
      origins[k] = moved;
    }
    return origins;
  }
}
