package org.mslcp.nd4j.internal;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.blas.Op;
import org.mslcp.internal.blas.Panel;
import org.mslcp.internal.blas.Team;
import org.mslcp.internal.tensor.Backend;
import org.mslcp.internal.tensor.Tensor;

/** The backend whose tensors are {@code INDArray}s of doubles, on the CPU or on CUDA. */
final class Nd4jBackend implements Backend {
  private final Team team;
  private final Device device;
  private final Transfers transfers;
  private final HostSide host;
  private final EntrywiseOperations entries;
  private final Triangular triangular;
  private final Lu lu;
  private final SymmetricEigensolver spectra;

  Nd4jBackend(NativeSession session) {
    team = session.team();
    device = new Device(session);
    transfers = new Transfers(device);
    host = new HostSide(session, transfers);
    entries = new EntrywiseOperations(device, transfers);
    triangular = new Triangular(device, transfers, entries);
    lu = new Lu(device, transfers, entries, triangular);
    spectra = new SymmetricEigensolver(device, transfers, entries, triangular);
  }

  @Override
  public String name() {
    return Nd4jProvider.NAME;
  }

  @Override
  public Team team() {
    return team;
  }

  @Override
  public Tensor allocate(int count, int rows, int columns) {
    return device.call(() -> device.allocate(count, rows, columns));
  }

  @Override
  public void release() {
    lu.release();
    host.release();
    device.release();
  }

  @Override
  public void upload(double[] source, int from, Tensor out) {
    transfers.upload(source, from, ArrayTensor.of(out));
  }

  @Override
  public void download(Tensor a, double[] out, int from) {
    transfers.download(ArrayTensor.of(a), out, from);
  }

  @Override
  public Panel stage(Tensor a) {
    return device.call(() -> host.stage(ArrayTensor.of(a)));
  }

  @Override
  public void commit(Tensor a) {
    write(a, () -> host.commit(ArrayTensor.of(a)));
  }

  @Override
  public Panel inspect(Tensor a) {
    return device.call(() -> host.inspect(ArrayTensor.of(a)));
  }

  @Override
  public void unpack(double[] packed, int from, Tensor out) {
    write(out, () -> host.unpack(packed, from, ArrayTensor.of(out)));
  }

  @Override
  public void unpackLower(double[] packed, int from, Tensor out) {
    write(
        out,
        () -> {
          ArrayTensor full = device.temporaryLike(ArrayTensor.of(out));
          host.unpack(packed, from, full);
          entries.copyLower(full, ArrayTensor.of(out));
        });
  }

  @Override
  public void pack(Tensor a, double[] packed, int from) {
    device.run(() -> host.pack(ArrayTensor.of(a), packed, from));
  }

  @Override
  public void packSymmetricPart(Tensor a, double[] packed, int from) {
    device.run(() -> host.packSymmetricPart(ArrayTensor.of(a), packed, from));
  }

  @Override
  public void copy(Tensor a, Tensor out) {
    write(
        out,
        () ->
            ArrayTensor.of(out)
                .flat()
                .assign(ArrayTensor.of(a).view(0, out.count(), out.rows(), out.columns()).flat()));
  }

  @Override
  public void transpose(Tensor a) {
    write(
        a,
        () ->
            EntrywiseOperations.transpose(
                device.temporaryCopy(ArrayTensor.of(a)), ArrayTensor.of(a)));
  }

  @Override
  public void mirror(Tensor a) {
    write(a, () -> entries.mirror(ArrayTensor.of(a), ArrayTensor.of(a)));
  }

  @Override
  public void scaleColumns(double[] factors, int from, Tensor a) {
    write(a, () -> entries.scaleColumns(factors, from, ArrayTensor.of(a)));
  }

  @Override
  public void addToDiagonal(double[] values, Tensor a) {
    write(
        a,
        () ->
            ArrayTensor.of(a)
                .diagonal()
                .addi(transfers.uploaded(values, 0, 1, a.rows(), 1).matrix()));
  }

  @Override
  public void multiply(double alpha, Tensor a, Op opA, Tensor b, Op opB, double beta, Tensor c) {
    write(
        c,
        () ->
            BatchedProducts.multiply(
                alpha, ArrayTensor.of(a), opA, ArrayTensor.of(b), opB, beta, ArrayTensor.of(c)));
  }

  @Override
  public void multiplyByPacked(Tensor a, double[] packed, int from, Tensor out) {
    write(
        out,
        () -> {
          ArrayTensor v = device.temporary(a.count(), a.columns(), a.columns());
          host.unpack(packed, from, v);
          BatchedProducts.multiply(ArrayTensor.of(a), Op.PLAIN, v, Op.PLAIN, ArrayTensor.of(out));
        });
  }

  @Override
  public void gram(Tensor a, Op op, Tensor out) {
    multiply(1, a, op, a, op == Op.PLAIN ? Op.TRANSPOSED : Op.PLAIN, 0, out);
  }

  @Override
  public void multiplyTriangular(Tensor l, Op op, Tensor b) {
    write(
        b,
        () ->
            BatchedProducts.multiply(
                entries.lower(ArrayTensor.of(l)),
                op,
                device.temporaryCopy(ArrayTensor.of(b)),
                Op.PLAIN,
                ArrayTensor.of(b)));
  }

  @Override
  public void solveTriangular(Tensor l, Op op, Tensor b) {
    write(b, () -> triangular.solve(ArrayTensor.of(l), op, ArrayTensor.of(b)));
  }

  @Override
  public void divideByCholesky(Tensor l, Tensor b) {
    write(
        b,
        () -> {
          ArrayTensor transposed = entries.transposed(ArrayTensor.of(b));
          solveCholesky(l, transposed);
          EntrywiseOperations.transpose(transposed, ArrayTensor.of(b));
        });
  }

  @Override
  public void congruence(Tensor f, double[] packed, double[] out, int from) {
    device.run(
        () -> {
          ArrayTensor half = device.temporaryLike(ArrayTensor.of(f));
          multiplyByPacked(f, packed, from, half);
          ArrayTensor whole = device.temporaryLike(half);
          BatchedProducts.multiply(half, Op.PLAIN, ArrayTensor.of(f), Op.TRANSPOSED, whole);
          host.pack(whole, out, from);
        });
  }

  @Override
  public void congruenceOfRows(Tensor f, Tensor panels) {
    write(
        panels,
        () ->
            new Congruences(device, entries, ArrayTensor.of(f))
                .applyToRows(ArrayTensor.of(panels)));
  }

  @Override
  public boolean cholesky(Tensor a) {
    return attempt(a, () -> triangular.cholesky(ArrayTensor.of(a)));
  }

  @Override
  public void invertFromCholesky(Tensor factor) {
    write(
        factor,
        () -> {
          ArrayTensor inverse = device.temporaryLike(ArrayTensor.of(factor));
          EntrywiseOperations.setIdentity(inverse);
          triangular.solve(ArrayTensor.of(factor), Op.PLAIN, inverse);
          gram(inverse, Op.TRANSPOSED, factor);
        });
  }

  @Override
  public void choleskyOfGram(Tensor a, Tensor l) {
    write(
        l,
        () -> {
          ArrayTensor r = device.temporaryLike(ArrayTensor.of(l));
          if (!Nd4jLapack.triangularize(ArrayTensor.of(a), r, device.integers(1))) {
            // The data is not finite, and neither may the factor be.
            r.flat().assign(Double.POSITIVE_INFINITY).muli(0.0);
          }
          EntrywiseOperations.transpose(r, ArrayTensor.of(l));
        });
  }

  @Override
  public boolean lu(Tensor a, Tensor pivots) {
    return attempt(a, () -> lu.factor(ArrayTensor.of(a), ArrayTensor.of(pivots)));
  }

  @Override
  public void solveLu(Tensor factors, Tensor pivots, Op op, Tensor b) {
    write(
        b, () -> lu.solve(ArrayTensor.of(factors), ArrayTensor.of(pivots), op, ArrayTensor.of(b)));
  }

  /** Stays in double precision. */
  @Override
  public boolean roughCholesky(Tensor a) {
    return cholesky(a);
  }

  @Override
  public void solveRough(Tensor factor, Tensor b) {
    solveCholesky(factor, b);
  }

  @Override
  public boolean eigen(Tensor a, double[] values) {
    return attempt(a, () -> spectra.eigen(ArrayTensor.of(a), true, values));
  }

  @Override
  public double leastEigenvalue(Tensor a, double ceiling) {
    return device.call(() -> spectra.least(ArrayTensor.of(a), null, ceiling));
  }

  @Override
  public double estimateLeastEigenvalue(
      Tensor a, @Nullable Tensor l, double ceiling, double accuracy) {
    return device.call(
        () ->
            spectra.estimateLeast(
                ArrayTensor.of(a), l == null ? null : ArrayTensor.of(l), ceiling, accuracy));
  }

  /** Runs an operation unless its output has no entries, which ND4J cannot make a view of. */
  private void write(Tensor out, Runnable operation) {
    if (ArrayTensor.of(out).length() > 0) {
      device.run(operation);
    }
  }

  /** Likewise for a factorisation, which succeeds on no entries. */
  private boolean attempt(Tensor a, BooleanSupplier factorisation) {
    return ArrayTensor.of(a).length() == 0 || device.call(factorisation::getAsBoolean);
  }
}
