package org.mslcp.internal.tensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mslcp.internal.tensor.Batch.MARGIN;
import static org.mslcp.internal.tensor.Batch.assertClose;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mslcp.Problems;
import org.mslcp.internal.blas.NativeMemory;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.blas.Op;
import org.mslcp.internal.blas.Panel;

/** What every backend must satisfy, against plain loops. A subclass makes the backend. */
public abstract class BackendContract {
  private final Random random = new Random(1);
  private NativeSession session;
  private Backend backend;

  /** Counts and orders on both sides of the sizes at which backends change their method. */
  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest(name = "{0} of order {1}")
  @CsvSource({"1,1", "1,5", "3,2", "250,1", "250,2", "250,3", "250,4", "50,9", "2,45", "1,130"})
  @interface ForEachShape {}

  protected abstract Backend create(NativeSession session);

  @BeforeEach
  void open() {
    session = NativeSession.open(2);
    backend = session.call(() -> create(session));
  }

  @AfterEach
  void close() {
    session.close();
  }

  private Batch gaussian(int count, int rows, int columns) {
    return Batch.of(count, k -> Plain.gaussian(rows, columns, random));
  }

  private Batch symmetric(int count, int order) {
    return gaussian(count, order, order).map(Plain::symmetricPart);
  }

  private Batch triangles(int count, int order) {
    return Batch.of(count, k -> Plain.triangle(order, random));
  }

  private Batch withSpectra(double[] values, int order) {
    return Batch.of(
        values.length / order, k -> Plain.withSpectrum(values, k * order, order, random));
  }

  private Tensor lowerOnly(Batch batch) {
    return batch.map(Plain::lowerOnly).on(backend);
  }

  /** An output whose earlier content must not matter. */
  private Tensor output(int count, int rows, int columns) {
    return Batch.of(count, k -> Plain.matrix(rows, columns, (i, j) -> Double.NaN)).on(backend);
  }

  private void assertHolds(Tensor found, Batch expected) {
    Batch.from(backend, found).assertCloseTo(expected);
  }

  private void assertLowerHolds(Tensor found, Batch expected) {
    Batch.from(backend, found).map(Plain::lower).assertCloseTo(expected.map(Plain::lower));
  }

  @Test
  void tensorsStartAsZerosAndShareTheirStorageWithViews() {
    session.run(
        () -> {
          Tensor a = backend.allocate(2, 2, 3);
          backend.upload(new double[] {9, 1, 2}, 1, a.block(1).panels(1, 1, 1));
          backend.copy(a.view(8, 1, 2, 1), a.view(1, 1, 2, 1));
          double[] found = new double[12];
          backend.download(a, found, 0);
          assertThat(found).containsExactly(0, 1, 2, 0, 0, 0, 0, 0, 1, 2, 0, 0);
          assertThatThrownBy(() -> a.view(7, 1, 2, 3))
              .isInstanceOf(IndexOutOfBoundsException.class);
          assertThat(backend.team()).isSameAs(session.team());
        });
  }

  @Test
  void largeTransfersKeepEveryBit() {
    double[] values = Problems.gaussian(1100 * 1100, random);
    double[] found = new double[values.length];
    session.run(
        () -> {
          Tensor a = backend.allocate(1, 1100, 1100);
          backend.upload(values, 0, a);
          backend.inspect(a).set(0, 0, 7);
          backend.commit(a);
          backend.download(a, found, 0);
        });
    values[0] = 7;
    assertThat(Arrays.mismatch(found, values)).isEqualTo(-1);
  }

  @Test
  void stagedMatricesAreCommittedAndCanBeInspected() {
    session.run(
        () -> {
          Tensor a = backend.allocate(2, 1, 2);
          Panel staged = backend.stage(a.block(1));
          staged.set(0, 0, 2);
          staged.set(0, 1, 3);
          backend.commit(a.block(1));
          backend.scaleColumns(new double[] {5, 7}, 0, a.block(1));
          assertThat(backend.inspect(a.block(1)).get(0, 1)).isEqualTo(21);
          assertHolds(a, Batch.of(2, k -> new double[][] {{10 * k, 21 * k}}));
        });
  }

  @Test
  void releaseReturnsTheMemoryAndLeavesTheBackendUsable() {
    session.run(
        () -> {
          long before = NativeMemory.bytesInUse();
          backend.stage(backend.allocate(1, 50, 50));
          backend.unpack(new double[] {1}, 0, backend.allocate(1, 1, 1));
          backend.release();
          assertThat(NativeMemory.bytesInUse()).isEqualTo(before);
          Batch a = symmetric(2, 3);
          Tensor tensor = output(2, 3, 3);
          backend.unpack(a.packed(), MARGIN, tensor);
          assertHolds(tensor, a);
        });
  }

  @Test
  void matricesWithoutEntriesAreAccepted() {
    session.run(
        () -> {
          Tensor empty = backend.allocate(1, 0, 0);
          backend.upload(new double[0], 0, empty);
          assertThat(backend.cholesky(empty)).isTrue();
          backend.solveCholesky(empty, backend.allocate(1, 0, 1));
          Tensor sum = output(1, 2, 2);
          Tensor thin = backend.allocate(1, 2, 0);
          backend.multiply(1, thin, Op.PLAIN, thin, Op.TRANSPOSED, 0, sum);
          assertHolds(sum, Batch.of(1, k -> new double[2][2]));
        });
  }

  @ForEachShape
  void packsAndUnpacks(int count, int order) {
    Batch general = gaussian(count, order, order);
    Batch a = general.map(Plain::symmetricPart);
    session.run(
        () -> {
          Tensor full = output(count, order, order);
          backend.unpack(a.packed(), MARGIN, full);
          assertHolds(full, a);
          Tensor lower = output(count, order, order);
          backend.unpackLower(a.packed(), MARGIN, lower);
          assertLowerHolds(lower, a);
          double[] packed = new double[a.packed().length];
          backend.pack(lowerOnly(a), packed, MARGIN);
          assertClose(packed, a.packed());
          Arrays.fill(packed, 0);
          backend.packSymmetricPart(general.on(backend), packed, MARGIN);
          assertClose(packed, a.packed());
        });
  }

  @ForEachShape
  void transposesMirrorsAndScales(int count, int order) {
    Batch a = gaussian(count, order, order);
    Batch s = symmetric(count, order);
    double[] factors = Problems.gaussian(MARGIN + count * order, random);
    session.run(
        () -> {
          Tensor tensor = a.map(Plain::transposed).on(backend);
          backend.transpose(tensor);
          assertHolds(tensor, a);
          backend.scaleColumns(factors, MARGIN, tensor);
          assertHolds(
              tensor,
              a.with(
                  Batch.of(count, k -> Plain.diagonal(factors, MARGIN + k * order, order)),
                  Plain::product));
          Tensor lower = lowerOnly(s);
          backend.mirror(lower);
          assertHolds(lower, s);
          backend.addToDiagonal(factors, lower.block(0));
          double[][] shifted = Plain.sum(1, s.get(0), 1, Plain.diagonal(factors, 0, order));
          assertHolds(lower, Batch.of(count, k -> k == 0 ? shifted : s.get(k)));
        });
  }

  @ParameterizedTest
  @CsvSource({
    "1,1,1,1",
    "1,7,1,5",
    "1,1,6,1",
    "1,6,4,1",
    "1,1,4,6",
    "9,3,4,2",
    "9,1,4,1",
    "9,5,1,2",
    "2,40,30,50"
  })
  void multipliesWithEveryTransposition(int count, int rows, int inner, int columns) {
    Batch a = gaussian(count, rows, inner);
    Batch b = gaussian(count, inner, columns);
    Batch product = a.with(b, Plain::product);
    session.run(
        () -> {
          for (Op opA : Op.values()) {
            Tensor left = a.map(m -> Plain.applied(opA, m)).on(backend);
            for (Op opB : Op.values()) {
              Tensor right = b.map(m -> Plain.applied(opB, m)).on(backend);
              Tensor c = output(count, rows, columns);
              backend.multiply(1, left, opA, right, opB, 0, c);
              assertHolds(c, product);
              backend.multiply(0.1, left, opA, right, opB, -0.7, c);
              assertHolds(c, product.map(m -> Plain.sum(0.1, m, -0.7, m)));
            }
            Tensor gram = output(count, rows, rows);
            backend.gram(left, opA, gram);
            assertLowerHolds(gram, a.map(Plain::gram));
          }
        });
  }

  @ForEachShape
  void multipliesByPackedMatricesOnOneSideAndOnBoth(int count, int order) {
    Batch f = gaussian(count, order, order);
    Batch dense = symmetric(count, order);
    Batch sparse = dense.map(m -> Plain.diagonal(m[0], 0, order));
    session.run(
        () -> {
          for (Batch v : new Batch[] {dense, sparse}) {
            Tensor out = output(count, order, order);
            double[] packed = v.packed();
            backend.multiplyByPacked(f.on(backend), packed, MARGIN, out);
            assertHolds(out, f.with(v, Plain::product));
            backend.congruence(f.on(backend), packed, packed, MARGIN);
            assertClose(packed, f.with(v, Plain::congruence).packed());
          }
        });
  }

  @ParameterizedTest
  @CsvSource({"1,1,1", "1,4,1", "1,2,7", "30,3,11", "2,20,130"})
  void transformsRowsAsPackedMatrices(int count, int order, int rows) {
    Batch f = gaussian(count, order, order);
    Batch v = symmetric(rows, order);
    session.run(
        () -> {
          Tensor panels = f.map(unused -> asRows(v)).on(backend);
          backend.congruenceOfRows(f.on(backend), panels);
          assertHolds(panels, f.map(m -> asRows(v.map(each -> Plain.congruence(m, each)))));
        });
  }

  private static double[][] asRows(Batch batch) {
    return batch.matrices().stream().map(Problems::pack).toArray(double[][]::new);
  }

  @ForEachShape
  void multipliesAndDividesByTriangles(int count, int order) {
    Batch l = triangles(count, order);
    session.run(
        () -> {
          Tensor factor = lowerOnly(l);
          for (int width : new int[] {1, order, order + 2}) {
            Batch x = gaussian(count, order, width);
            for (Op op : Op.values()) {
              Tensor b = x.on(backend);
              backend.multiplyTriangular(factor, op, b);
              assertHolds(b, l.map(m -> Plain.applied(op, m)).with(x, Plain::product));
              backend.solveTriangular(factor, op, b);
              assertHolds(b, x);
            }
          }
        });
  }

  @ForEachShape
  void choleskyFactorsSolveDivideAndInvert(int count, int order) {
    Batch l = triangles(count, order);
    Batch a = l.map(Plain::gram);
    Batch x = gaussian(count, order, 2);
    Batch image = a.with(x, Plain::product);
    session.run(
        () -> {
          Tensor factor = lowerOnly(a);
          assertThat(backend.cholesky(factor)).isTrue();
          assertLowerHolds(factor, l);
          Tensor b = image.on(backend);
          backend.solveCholesky(factor, b);
          assertHolds(b, x);
          Tensor rows = image.map(Plain::transposed).on(backend);
          backend.divideByCholesky(factor, rows);
          assertHolds(rows, x.map(Plain::transposed));
          backend.invertFromCholesky(factor);
          Batch.from(backend, factor)
              .with(a, Plain::product)
              .assertCloseTo(a.map(unused -> Plain.identity(order)));
        });
  }

  /** Scalings use such a factor as a full matrix. */
  @ForEachShape
  void unpackingAndFactoringALowerTriangleKeepWhatLiesAboveIt(int count, int order) {
    Batch l = triangles(count, order);
    Batch earlier = gaussian(count, order, order);
    session.run(
        () -> {
          Tensor factor = earlier.on(backend);
          backend.unpackLower(l.map(Plain::gram).packed(), MARGIN, factor);
          assertThat(backend.cholesky(factor)).isTrue();
          assertHolds(
              factor,
              l.with(
                  earlier,
                  (below, above) ->
                      Plain.matrix(order, order, (i, j) -> i >= j ? below[i][j] : above[i][j])));
        });
  }

  @ForEachShape
  void choleskyRefusesABatchWithOneBadMatrix(int count, int order) {
    session.run(
        () -> {
          for (double last : new double[] {-1, 0, Double.NaN}) {
            Batch a = Batch.of(count, k -> Plain.identity(order));
            a.get(count - 1)[order - 1][order - 1] = last;
            assertThat(backend.cholesky(a.on(backend))).as("pivot %s", last).isFalse();
          }
        });
  }

  @ParameterizedTest
  @CsvSource({"1,1", "4,1", "6,6", "90,40"})
  void factorsAGramMatrixWithoutFormingIt(int rows, int columns) {
    Batch a = gaussian(1, rows, columns);
    session.run(
        () -> {
          Tensor l = output(1, columns, columns);
          backend.choleskyOfGram(a.on(backend), l);
          Batch.from(backend, l)
              .map(m -> Plain.gram(Plain.lower(m)))
              .assertCloseTo(a.map(m -> Plain.gram(Plain.transposed(m))));
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 60})
  void luSolvesWithTheMatrixAndItsTransposeAndRefusesASingularOne(int order) {
    Batch a = gaussian(1, order, order);
    session.run(
        () -> {
          Tensor factors = a.on(backend);
          Tensor pivots = backend.allocate(1, order, 1);
          assertThat(backend.lu(factors, pivots)).isTrue();
          for (Op op : Op.values()) {
            for (int width : new int[] {1, 3}) {
              Batch x = gaussian(1, order, width);
              Tensor b = a.map(m -> Plain.applied(op, m)).with(x, Plain::product).on(backend);
              backend.solveLu(factors, pivots, op, b);
              assertHolds(b, x);
            }
          }
          Arrays.fill(a.get(0)[order / 2], 0);
          assertThat(backend.lu(a.on(backend), pivots)).isFalse();
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 150})
  void roughFactorSolvesToAtLeastFourDigits(int order) {
    Batch a = triangles(1, order).map(Plain::gram);
    Batch x = gaussian(1, order, 1);
    session.run(
        () -> {
          Tensor factor = lowerOnly(a);
          Tensor b = a.with(x, Plain::product).on(backend);
          assertThat(backend.roughCholesky(factor)).isTrue();
          backend.solveRough(factor, b);
          assertThat(Plain.transposed(Batch.from(backend, b).get(0))[0])
              .containsExactly(Plain.transposed(x.get(0))[0], within(1e-4));
          a.get(0)[0][0] = -1;
          assertThat(backend.roughCholesky(lowerOnly(a))).isFalse();
        });
  }

  @ForEachShape
  void eigenvectorsAreOrthogonalAndRebuildTheMatrixFromAscendingValues(int count, int order) {
    // Every other matrix has repeated eigenvalues, or is zero.
    Batch a =
        Batch.of(
            count,
            k ->
                k % 2 == 0
                    ? symmetric(1, order).get(0)
                    : withSpectra(random.ints(order, 0, 2).asDoubleStream().toArray(), order)
                        .get(0));
    double[] values = new double[count * order];
    session.run(
        () -> {
          Tensor tensor = lowerOnly(a);
          assertThat(backend.eigen(tensor, values)).isTrue();
          Batch vectors = Batch.from(backend, tensor);
          vectors.map(Plain::gram).assertCloseTo(a.map(unused -> Plain.identity(order)));
          vectors
              .with(
                  Batch.of(count, k -> Plain.diagonal(values, k * order, order)), Plain::congruence)
              .assertCloseTo(a);
        });
    for (int k = 0; k < count; k++) {
      assertThat(Arrays.copyOfRange(values, k * order, (k + 1) * order)).isSorted();
    }
  }

  @ForEachShape
  void eigenvaluesOfDataThatIsNotFiniteAreRefused(int count, int order) {
    session.run(
        () -> {
          Batch a = symmetric(count, order);
          a.get(count - 1)[order - 1][0] = Double.NaN;
          assertThat(backend.leastEigenvalue(a.on(backend), 0)).isNaN();
          assertThat(backend.eigen(a.on(backend), new double[count * order])).isFalse();
        });
  }

  @ForEachShape
  void leastEigenvalueIsCappedByTheCeilingAndKeepsTheMatrices(int count, int order) {
    double[] values = Problems.gaussian(count * order, random);
    double least = Arrays.stream(values).min().orElseThrow();
    Batch a = withSpectra(values, order);
    session.run(
        () -> {
          Tensor tensor = lowerOnly(a);
          for (double ceiling : new double[] {Double.POSITIVE_INFINITY, least + 0.1}) {
            assertThat(backend.leastEigenvalue(tensor, ceiling)).isCloseTo(least, within(1e-12));
          }
          assertThat(backend.leastEigenvalue(tensor, least - 0.1)).isEqualTo(least - 0.1);
          assertLowerHolds(tensor, a);
        });
  }

  @ParameterizedTest
  @CsvSource({"1,1", "250,3", "2,45", "1,260"})
  void estimateIsCloseToTheLeastEigenvalueRelativeToAFactor(int count, int order) {
    double[] values = random.doubles((long) count * order, -2, -1).toArray();
    double least = Arrays.stream(values).min().orElseThrow();
    Batch a = withSpectra(values, order);
    Batch l = triangles(count, order);
    session.run(
        () -> {
          Tensor scaled = lowerOnly(l.with(a, Plain::congruence));
          assertThat(backend.estimateLeastEigenvalue(lowerOnly(a), null, 0, 2e-3))
              .isCloseTo(least, within(1e-2));
          assertThat(backend.estimateLeastEigenvalue(scaled, lowerOnly(l), 0, 2e-3))
              .isCloseTo(least, within(1e-2));
          assertThat(backend.estimateLeastEigenvalue(scaled, lowerOnly(l), -5, 2e-3)).isEqualTo(-5);
        });
  }

  @Test
  void passesOfATeamLoopMayWorkOnTheirOwnViews() {
    Batch l = triangles(40, 20);
    Batch a = l.map(Plain::gram);
    session.run(
        () -> {
          Tensor tensor = output(40, 20, 20);
          backend
              .team()
              .forEach(
                  40,
                  (k, worker) -> {
                    Tensor own = backend.allocate(1, 20, 20);
                    backend.unpack(Problems.pack(a.get(k)), 0, own);
                    assertThat(backend.cholesky(own)).isTrue();
                    backend.copy(own, tensor.block(k));
                  });
          assertLowerHolds(tensor, l);
        });
  }
}
