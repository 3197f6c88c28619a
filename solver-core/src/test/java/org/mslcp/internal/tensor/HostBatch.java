package org.mslcp.internal.tensor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mslcp.Problems;

/** Equal matrices on the heap, on their way to and from a backend. */
record HostBatch(List<double[][]> matrices) {
  /** Tensors and arrays start this far into their storage, to expose a forgotten offset. */
  static final int MARGIN = 3;

  /** Tight enough that any step in single precision fails it. */
  private static final double TOLERANCE = 1e-11;

  static HostBatch of(int count, IntFunction<double[][]> matrix) {
    return new HostBatch(IntStream.range(0, count).mapToObj(matrix).toList());
  }

  static HostBatch from(MatrixBackend backend, Tensor a) {
    int size = a.rows() * a.columns();
    double[] values = new double[MARGIN + a.count() * size];
    backend.download(a, values, MARGIN);
    return of(
        a.count(),
        k ->
            Plain.matrix(
                a.rows(), a.columns(), (i, j) -> values[MARGIN + k * size + j * a.rows() + i]));
  }

  double[][] get(int index) {
    return matrices.get(index);
  }

  HostBatch map(UnaryOperator<double[][]> function) {
    return of(matrices.size(), k -> function.apply(get(k)));
  }

  HostBatch with(HostBatch other, BinaryOperator<double[][]> function) {
    return of(matrices.size(), k -> function.apply(get(k), other.get(k)));
  }

  /** A view into a larger tensor, if the backend has views. */
  Tensor on(MatrixBackend backend) {
    int rows = get(0).length;
    int columns = get(0)[0].length;
    Tensor view =
        backend instanceof Backend
            ? backend
                .allocate(1, matrices.size() * rows * columns + 2 * MARGIN, 1)
                .view(MARGIN, matrices.size(), rows, columns)
            : backend.allocate(matrices.size(), rows, columns);
    backend.upload(afterMargin(byColumns()), MARGIN, view);
    return view;
  }

  /** The packed matrices, from index {@link #MARGIN} on. */
  double[] packed() {
    return afterMargin(matrices.stream().map(Problems::pack).flatMapToDouble(Arrays::stream));
  }

  void assertCloseTo(HostBatch expected) {
    assertClose(byColumns().toArray(), expected.byColumns().toArray());
  }

  static void assertClose(double[] found, double[] expected) {
    assertThat(found).hasSameSizeAs(expected);
    double error = 0;
    double size = 0;
    for (int k = 0; k < found.length; k++) {
      error = Math.max(error, Math.abs(found[k] - expected[k]));
      size = Math.max(size, Math.abs(expected[k]));
    }
    assertThat(error).as("the largest error").isLessThanOrEqualTo(TOLERANCE * size);
  }

  private DoubleStream byColumns() {
    return matrices.stream()
        .flatMap(matrix -> Arrays.stream(Plain.transposed(matrix)))
        .flatMapToDouble(Arrays::stream);
  }

  private static double[] afterMargin(DoubleStream values) {
    return Problems.concat(new double[MARGIN], values.toArray());
  }
}
