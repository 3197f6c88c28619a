package org.mslcp.internal.tensor;

import static org.mslcp.internal.tensor.DirectTensor.length;
import static org.mslcp.internal.tensor.DirectTensor.panel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.blas.Blas;
import org.mslcp.internal.blas.Lapack;
import org.mslcp.internal.blas.NativeArray;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.blas.Op;
import org.mslcp.internal.blas.Panel;
import org.mslcp.internal.blas.Side;
import org.mslcp.internal.blas.SingleCholesky;
import org.mslcp.internal.blas.Team;
import org.mslcp.internal.blas.Triangle;

/**
 * The backend that calls OpenBLAS on off-heap memory. A batch is split over the team; a lone large
 * matrix is shared inside its BLAS calls.
 */
public final class DirectBackend implements Backend {
  /** The name that solutions report. */
  public static final String NAME = "openblas";

  /** Rough costs of one matrix in nanoseconds, which decide only whether a batch is split. */
  private static final double CALL_NANOS = 100;

  private static final double PASS = 0;
  private static final double PRODUCT = 0.05;
  private static final double EIGEN = 2;

  /**
   * Rows are unpacked in strips of about this many numbers, which stay in the second-level cache.
   */
  private static final int STRIP_NUMBERS = 50_000;

  private static final int LEAST_STRIP = 32;

  private final NativeSession session;
  private final Team team;
  private final Layouts layouts;
  private final List<NativeArray> owned = Collections.synchronizedList(new ArrayList<>());
  private final SymmetricKernels[] kernels;

  public DirectBackend(NativeSession session) {
    this.session = session;
    team = session.team();
    layouts = new Layouts(team);
    kernels = new SymmetricKernels[team.size()];
    Arrays.setAll(kernels, worker -> new SymmetricKernels(session));
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Team team() {
    return team;
  }

  @Override
  public Tensor allocate(int count, int rows, int columns) {
    NativeArray array = session.memory().allocate((long) count * rows * columns);
    owned.add(array);
    return new DirectTensor(array, 0, count, rows, columns);
  }

  @Override
  public void release() {
    owned.forEach(session.memory()::free);
    owned.clear();
    Arrays.stream(kernels).forEach(SymmetricKernels::release);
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
  public Panel stage(Tensor a) {
    return panel(a, 0);
  }

  @Override
  public void commit(Tensor a) {
    // The staged panel is the tensor's own storage.
  }

  @Override
  public Panel inspect(Tensor a) {
    return panel(a, 0);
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
    source.array().copyTo(source.offset(), target.array(), target.offset(), length(out));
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
    each(columns, PASS, k -> Blas.scale(factors[from + k], panel(columns, k)));
  }

  @Override
  public void addToDiagonal(double[] values, Tensor a) {
    Panel matrix = panel(a, 0);
    for (int k = 0; k < a.rows(); k++) {
      matrix.array().add(matrix.index(k, k), values[k]);
    }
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
  public void divideByCholesky(Tensor l, Tensor b) {
    each(
        b,
        PRODUCT,
        k -> {
          Blas.solveTriangular(Side.RIGHT, Triangle.LOWER, panel(l, k), Op.TRANSPOSED, panel(b, k));
          Blas.solveTriangular(Side.RIGHT, Triangle.LOWER, panel(l, k), Op.PLAIN, panel(b, k));
        });
  }

  @Override
  public void congruence(Tensor f, double[] packed, double[] out, int from) {
    each(f, 2 * PRODUCT, k -> kernels().congruence(panel(f, k), packed, out, place(from, k, f)));
  }

  @Override
  public void congruenceOfRows(Tensor f, Tensor panels) {
    int height = Math.max(LEAST_STRIP, STRIP_NUMBERS / (f.rows() * f.rows()));
    int strips = (panels.rows() - 1) / height + 1;
    Ranges.split(
        team,
        strips * f.count(),
        Math.min(height, panels.rows()) * (nanos(f, 2 * PRODUCT) - CALL_NANOS),
        (first, last) -> {
          for (int k = first; k < last; k++) {
            int top = k % strips * height;
            Panel strip =
                panel(panels, k / strips)
                    .part(top, 0, Math.min(height, panels.rows() - top), panels.columns());
            kernels().congruenceOfRows(panel(f, k / strips), strip);
          }
        });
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
  public boolean roughCholesky(Tensor a) {
    return new SingleCholesky(panel(a, 0)).factor();
  }

  @Override
  public void solveRough(Tensor factor, Tensor b) {
    new SingleCholesky(panel(factor, 0)).solve(panel(b, 0), kernels().vector(b.rows()));
  }

  @Override
  public void choleskyOfGram(Tensor a, Tensor l) {
    kernels().choleskyOfGram(panel(a, 0), panel(l, 0));
  }

  @Override
  public boolean lu(Tensor a, Tensor pivots) {
    return Lapack.lu(panel(a, 0), panel(pivots, 0));
  }

  @Override
  public void solveLu(Tensor factors, Tensor pivots, Op op, Tensor b) {
    Lapack.solveLu(panel(factors, 0), panel(pivots, 0), op, panel(b, 0));
  }

  @Override
  public boolean eigen(Tensor a, double[] values) {
    return all(a, EIGEN, k -> kernels().eigen(panel(a, k), true, values, k * a.rows()));
  }

  @Override
  public double leastEigenvalue(Tensor a, double ceiling) {
    return least(a, ceiling, (k, least) -> kernels().leastEigenvalue(panel(a, k), null, least));
  }

  @Override
  public double estimateLeastEigenvalue(
      Tensor a, @Nullable Tensor l, double ceiling, double accuracy) {
    return least(
        a,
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
  private double least(Tensor shape, double ceiling, Lowering lowering) {
    return Ranges.least(
        team,
        shape.count(),
        nanos(shape, PRODUCT),
        (first, last) -> {
          double least = ceiling;
          for (int k = first; k < last; k++) {
            least = lowering.lower(k, least);
          }
          return least;
        });
  }

  private SymmetricKernels kernels() {
    return kernels[team.worker()];
  }

  private static int place(int from, int index, Tensor shape) {
    return from + index * Layouts.packedLength(shape.columns());
  }

  private static double nanos(Tensor shape, double perCube) {
    double entries = (double) shape.rows() * shape.columns();
    return CALL_NANOS + entries * (0.5 + perCube * Math.min(shape.rows(), shape.columns()));
  }

  private void each(Tensor shape, double perCube, IntConsumer body) {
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
    Ranges.Measure passes =
        (first, last) -> {
          for (int k = first; k < last; k++) {
            if (!test.test(k)) {
              return 0;
            }
          }
          return 1;
        };
    return Ranges.least(team, shape.count(), nanos(shape, perCube), passes) > 0;
  }
}
