package org.mslcp.internal.tensor;

import static org.mslcp.internal.tensor.DirectTensor.length;
import static org.mslcp.internal.tensor.DirectTensor.panel;

import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.blas.Blas;
import org.mslcp.internal.blas.Lapack;
import org.mslcp.internal.blas.NativeArray;
import org.mslcp.internal.blas.Op;
import org.mslcp.internal.blas.Ranges;
import org.mslcp.internal.blas.Side;
import org.mslcp.internal.blas.SinglePanel;
import org.mslcp.internal.blas.Team;
import org.mslcp.internal.blas.Triangle;
import org.mslcp.internal.model.Speeds;

/**
 * Matrices of any numbers in off-heap memory, on OpenBLAS. A batch is split over the team; a lone
 * large matrix is shared inside its BLAS calls.
 */
class HostMatrices implements MatrixBackend {
  /** Rough costs of one matrix in nanoseconds, which decide only whether a batch is split. */
  static final double CALL_NANOS = 2 * Speeds.CALL;

  static final double PRODUCT = 2 * Speeds.FLOP;
  private static final double PASS = 0;
  private static final double EIGEN = 80 * Speeds.FLOP;

  final HostStorage storage;
  private final Numbers numbers;
  private final Team team;
  private final Layouts layouts;
  private final @Nullable SymmetricKernels[] kernels;

  HostMatrices(Numbers numbers, HostStorage storage) {
    this.numbers = numbers;
    this.storage = storage;
    team = storage.team();
    layouts =
        switch (numbers) {
          case REAL -> new RealLayouts(team);
          case COMPLEX -> new ComplexLayouts(team);
          case QUATERNION -> new QuaternionLayouts(team);
        };
    kernels = new SymmetricKernels[team.size()];
  }

  @Override
  public Numbers numbers() {
    return numbers;
  }

  @Override
  public Team team() {
    return team;
  }

  @Override
  public Tensor allocate(int count, int rows, int columns) {
    int parts = numbers.storedParts();
    NativeArray array = storage.allocate((long) count * rows * columns * parts);
    return new DirectTensor(array, 0, count, rows, columns, parts);
  }

  @Override
  public void upload(double[] source, int from, Tensor out) {
    DirectTensor direct = (DirectTensor) out;
    direct.array().write(direct.offset(), source, from, Math.toIntExact(length(out)));
  }

  @Override
  public void download(Tensor a, double[] out, int from) {
    DirectTensor direct = (DirectTensor) a;
    direct.array().read(direct.offset(), out, from, Math.toIntExact(length(a)));
  }

  @Override
  public void unpack(double[] packed, int from, Tensor out) {
    each(
        out,
        PASS,
        k -> {
          layouts.unpackLower(packed, place(from, k, out), panel(out, k));
          layouts.mirror(panel(out, k));
        });
  }

  @Override
  public void unpackLower(double[] packed, int from, Tensor out) {
    each(out, PASS, k -> layouts.unpackLower(packed, place(from, k, out), panel(out, k)));
  }

  @Override
  public void pack(Tensor a, double[] packed, int from) {
    each(a, PASS, k -> layouts.pack(panel(a, k), packed, place(from, k, a)));
  }

  @Override
  public void packSymmetricPart(Tensor a, double[] packed, int from) {
    each(a, PASS, k -> layouts.packSymmetricPart(panel(a, k), packed, place(from, k, a)));
  }

  @Override
  public void copy(Tensor a, Tensor out) {
    DirectTensor source = (DirectTensor) a;
    DirectTensor target = (DirectTensor) out;
    long length = length(out);
    int parts = Ranges.parts((int) Math.min(length, Integer.MAX_VALUE), 2 * Speeds.STREAMED);
    Ranges.each(
        parts,
        part -> {
          long from = part * length / parts;
          long count = (part + 1) * length / parts - from;
          source
              .array()
              .copyTo(source.offset() + from, target.array(), target.offset() + from, count);
        });
  }

  @Override
  public void transpose(Tensor a) {
    each(a, PASS, k -> layouts.transpose(panel(a, k)));
  }

  @Override
  public void mirror(Tensor a) {
    each(a, PASS, k -> layouts.mirror(panel(a, k)));
  }

  @Override
  public void scaleColumns(double[] factors, int from, Tensor a) {
    Tensor columns = a.view(0, a.count() * a.columns(), a.rows(), 1);
    each(columns, PASS, k -> Blas.scale(factors[from + k / numbers.span()], panel(columns, k)));
  }

  @Override
  public void multiply(double alpha, Tensor a, Op opA, Tensor b, Op opB, double beta, Tensor c) {
    each(
        a,
        PRODUCT,
        k -> Blas.multiply(alpha, panel(a, k), opA, panel(b, k), opB, beta, panel(c, k)));
  }

  @Override
  public void multiplyByPacked(Tensor a, double[] packed, int from, Tensor out) {
    each(
        a,
        PRODUCT,
        k -> kernels().multiplyByPacked(panel(a, k), packed, place(from, k, a), panel(out, k)));
  }

  @Override
  public void gram(Tensor a, Op op, Tensor out) {
    each(a, PRODUCT, k -> Blas.gram(1, panel(a, k), op, 0, panel(out, k)));
  }

  @Override
  public void multiplyTriangular(Tensor l, Op op, Tensor b) {
    each(
        b,
        PRODUCT,
        k -> Blas.multiplyTriangular(Side.LEFT, Triangle.LOWER, panel(l, k), op, panel(b, k)));
  }

  @Override
  public void solveTriangular(Tensor l, Op op, Tensor b) {
    each(
        b,
        PRODUCT,
        k -> Blas.solveTriangular(Side.LEFT, Triangle.LOWER, panel(l, k), op, panel(b, k)));
  }

  @Override
  public void congruence(Tensor f, double[] packed, double[] out, int from) {
    each(f, 2 * PRODUCT, k -> kernels().congruence(panel(f, k), packed, out, place(from, k, f)));
  }

  @Override
  public boolean cholesky(Tensor a) {
    return all(a, PRODUCT, k -> SymmetricKernels.cholesky(panel(a, k)));
  }

  @Override
  public void invertFromCholesky(Tensor factor) {
    each(
        factor,
        PRODUCT,
        k -> {
          Lapack.invertFromCholesky(panel(factor, k));
          layouts.mirror(panel(factor, k));
        });
  }

  @Override
  public boolean eigen(Tensor a, double[] values) {
    return all(
        a, EIGEN, k -> kernels().eigen(panel(a, k), true, values, k * (a.rows() / numbers.span())));
  }

  @Override
  public Optional<SingleFrame> singleFrame(int order) {
    return numbers == Numbers.REAL && order <= SinglePanel.MAX_ORDER
        ? Optional.of(new SingleFrame(order, storage))
        : Optional.empty();
  }

  @Override
  public double leastEigenvalue(Tensor a, double ceiling) {
    return least(
        a, PRODUCT, ceiling, (k, least) -> kernels().leastEigenvalue(panel(a, k), null, least));
  }

  @Override
  public double estimateLeastEigenvalue(
      Tensor a, @Nullable Tensor l, double ceiling, double accuracy) {
    return least(
        a,
        PRODUCT,
        ceiling,
        (k, least) ->
            kernels()
                .estimateLeastEigenvalue(
                    panel(a, k), l == null ? null : panel(l, k), least, accuracy));
  }

  private interface Lowering {
    double lower(int index, double least);
  }

  /** Each matrix starts from the least value so far, which usually spares it its eigenvalues. */
  private double least(Tensor shape, double perCube, double ceiling, Lowering lowering) {
    return Ranges.least(
        team,
        shape.count(),
        nanos(shape, perCube),
        (first, last) -> {
          double least = ceiling;
          for (int k = first; k < last; k++) {
            least = lowering.lower(k, least);
          }
          return least;
        });
  }

  private SymmetricKernels kernels() {
    int worker = team.worker();
    SymmetricKernels own = kernels[worker];
    if (own == null) {
      own = new SymmetricKernels(numbers, layouts, storage.scratch(worker), team);
      kernels[worker] = own;
    }
    return own;
  }

  private int place(int from, int index, Tensor shape) {
    return from + index * numbers.packing(shape.columns()).dimension();
  }

  final double nanos(Tensor shape, double perCube) {
    double entries = (double) shape.rows() * shape.columns() * numbers.storedParts();
    return CALL_NANOS
        + entries
            * (0.5 + perCube * numbers.storedParts() * Math.min(shape.rows(), shape.columns()));
  }

  final void each(Tensor shape, double perCube, IntConsumer body) {
    if (shape.count() == 1) {
      body.accept(0);
      return;
    }
    Ranges.split(
        team,
        shape.count(),
        nanos(shape, perCube),
        (first, last) -> {
          for (int k = first; k < last; k++) {
            body.accept(k);
          }
        });
  }

  private boolean all(Tensor shape, double perCube, IntPredicate test) {
    return least(shape, perCube, 1, (k, passed) -> passed > 0 && test.test(k) ? 1 : 0) > 0;
  }
}
