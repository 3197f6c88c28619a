package org.mslcp.internal.tensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mslcp.internal.tensor.HostBatch.MARGIN;
import static org.mslcp.internal.tensor.HostBatch.assertClose;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mslcp.Problems;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.blas.Op;

/**
 * What the operations of a cone of real matrices must satisfy, against plain loops. A subclass
 * makes the backend.
 */
public abstract class MatrixBackendContract<B extends MatrixBackend> {
  final Random random = new Random(1);
  NativeSession session;
  B backend;

  /** Counts and orders on both sides of the sizes at which backends change their method. */
  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest(name = "{0} of order {1}")
  @CsvSource({"1,1", "1,5", "3,2", "250,1", "250,2", "250,3", "250,4", "50,9", "2,45", "1,130"})
  @interface ForEachShape {}

  protected abstract B create(NativeSession session);

  @BeforeEach
  void open() {
    session = NativeSession.open(2);
    backend = session.call(() -> create(session));
  }

  @AfterEach
  void close() {
    session.close();
  }

  HostBatch gaussian(int count, int rows, int columns) {
    return HostBatch.of(count, k -> Plain.gaussian(rows, columns, random));
  }

  HostBatch symmetric(int count, int order) {
    return gaussian(count, order, order).map(Plain::symmetricPart);
  }

  HostBatch triangles(int count, int order) {
    return HostBatch.of(count, k -> Plain.triangle(order, random));
  }

  HostBatch withSpectra(double[] values, int order) {
    return HostBatch.of(
        values.length / order, k -> Plain.withSpectrum(values, k * order, order, random));
  }

  Tensor lowerOnly(HostBatch batch) {
    return batch.map(Plain::lowerOnly).on(backend);
  }

  /** An output whose earlier content must not matter. */
  Tensor output(int count, int rows, int columns) {
    return HostBatch.of(count, k -> Plain.matrix(rows, columns, (i, j) -> Double.NaN)).on(backend);
  }

  void assertHolds(Tensor found, HostBatch expected) {
    HostBatch.from(backend, found).assertCloseTo(expected);
  }

  void assertLowerHolds(Tensor found, HostBatch expected) {
    HostBatch.from(backend, found).map(Plain::lower).assertCloseTo(expected.map(Plain::lower));
  }

  @ForEachShape
  void packsAndUnpacks(int count, int order) {
    HostBatch general = gaussian(count, order, order);
    HostBatch a = general.map(Plain::symmetricPart);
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
    HostBatch a = gaussian(count, order, order);
    HostBatch s = symmetric(count, order);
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
                  HostBatch.of(count, k -> Plain.diagonal(factors, MARGIN + k * order, order)),
                  Plain::product));
          Tensor lower = lowerOnly(s);
          backend.mirror(lower);
          assertHolds(lower, s);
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
    HostBatch a = gaussian(count, rows, inner);
    HostBatch b = gaussian(count, inner, columns);
    HostBatch product = a.with(b, Plain::product);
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
    HostBatch f = gaussian(count, order, order);
    HostBatch dense = symmetric(count, order);
    HostBatch sparse = dense.map(m -> Plain.diagonal(m[0], 0, order));
    session.run(
        () -> {
          for (HostBatch v : new HostBatch[] {dense, sparse}) {
            Tensor out = output(count, order, order);
            double[] packed = v.packed();
            backend.multiplyByPacked(f.on(backend), packed, MARGIN, out);
            assertHolds(out, f.with(v, Plain::product));
            backend.congruence(f.on(backend), packed, packed, MARGIN);
            assertClose(packed, f.with(v, Plain::congruence).packed());
          }
        });
  }

  @ForEachShape
  void multipliesAndDividesByTriangles(int count, int order) {
    HostBatch l = triangles(count, order);
    session.run(
        () -> {
          Tensor factor = lowerOnly(l);
          for (int width : new int[] {1, order, order + 2}) {
            HostBatch x = gaussian(count, order, width);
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

  /** Scalings use such a factor as a full matrix. */
  @ForEachShape
  void unpackingAndFactoringALowerTriangleKeepWhatLiesAboveIt(int count, int order) {
    HostBatch l = triangles(count, order);
    HostBatch earlier = gaussian(count, order, order);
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
            HostBatch a = HostBatch.of(count, k -> Plain.identity(order));
            a.get(count - 1)[order - 1][order - 1] = last;
            assertThat(backend.cholesky(a.on(backend))).as("pivot %s", last).isFalse();
          }
        });
  }

  @ForEachShape
  void eigenvectorsAreOrthogonalAndRebuildTheMatrixFromAscendingValues(int count, int order) {
    // Every other matrix has repeated eigenvalues, or is zero.
    HostBatch a =
        HostBatch.of(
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
          HostBatch vectors = HostBatch.from(backend, tensor);
          vectors.map(Plain::gram).assertCloseTo(a.map(unused -> Plain.identity(order)));
          vectors
              .with(
                  HostBatch.of(count, k -> Plain.diagonal(values, k * order, order)),
                  Plain::congruence)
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
          HostBatch a = symmetric(count, order);
          a.get(count - 1)[order - 1][0] = Double.NaN;
          assertThat(backend.leastEigenvalue(a.on(backend), 0)).isNaN();
          assertThat(backend.eigen(a.on(backend), new double[count * order])).isFalse();
        });
  }

  @ForEachShape
  void leastEigenvalueIsCappedByTheCeilingAndKeepsTheMatrices(int count, int order) {
    double[] values = Problems.gaussian(count * order, random);
    double least = Arrays.stream(values).min().orElseThrow();
    HostBatch a = withSpectra(values, order);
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
    HostBatch a = withSpectra(values, order);
    HostBatch l = triangles(count, order);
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

  @ForEachShape
  void invertsFromACholeskyFactor(int count, int order) {
    HostBatch a = triangles(count, order).map(Plain::gram);
    session.run(
        () -> {
          Tensor factor = lowerOnly(a);
          assertThat(backend.cholesky(factor)).isTrue();
          backend.invertFromCholesky(factor);
          HostBatch.from(backend, factor)
              .with(a, Plain::product)
              .assertCloseTo(a.map(unused -> Plain.identity(order)));
        });
  }
}
