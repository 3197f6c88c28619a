package org.mslcp.internal.tensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mslcp.internal.tensor.HostBatch.MARGIN;

import java.util.Arrays;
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
public abstract class BackendContract extends MatrixBackendContract<Backend> {
  @Override
  protected abstract Backend create(NativeSession session);

  @ForEachShape
  void addsToADiagonal(int count, int order) {
    HostBatch a = gaussian(count, order, order);
    double[] values = Problems.gaussian(order, random);
    session.run(
        () -> {
          Tensor tensor = a.on(backend);
          backend.addToDiagonal(values, tensor.block(0));
          double[][] shifted = Plain.sum(1, a.get(0), 1, Plain.diagonal(values, 0, order));
          assertHolds(tensor, HostBatch.of(count, k -> k == 0 ? shifted : a.get(k)));
        });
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
          assertHolds(a, HostBatch.of(2, k -> new double[][] {{10 * k, 21 * k}}));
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
          HostBatch a = symmetric(2, 3);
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
          assertHolds(sum, HostBatch.of(1, k -> new double[2][2]));
        });
  }

  @ParameterizedTest
  @CsvSource({"1,1,1", "1,4,1", "1,2,7", "30,3,11", "2,20,130"})
  void transformsRowsAsPackedMatrices(int count, int order, int rows) {
    HostBatch f = gaussian(count, order, order);
    HostBatch v = symmetric(rows, order);
    session.run(
        () -> {
          Tensor panels = f.map(unused -> asRows(v)).on(backend);
          backend.congruenceOfRows(f.on(backend), panels);
          assertHolds(panels, f.map(m -> asRows(v.map(each -> Plain.congruence(m, each)))));
        });
  }

  private static double[][] asRows(HostBatch batch) {
    return batch.matrices().stream().map(Problems::pack).toArray(double[][]::new);
  }

  @ForEachShape
  void choleskyFactorsSolveAndDivide(int count, int order) {
    HostBatch l = triangles(count, order);
    HostBatch a = l.map(Plain::gram);
    HostBatch x = gaussian(count, order, 2);
    HostBatch image = a.with(x, Plain::product);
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
        });
  }

  @ParameterizedTest
  @CsvSource({"1,1", "4,1", "6,6", "90,40"})
  void factorsAGramMatrixWithoutFormingIt(int rows, int columns) {
    HostBatch a = gaussian(1, rows, columns);
    session.run(
        () -> {
          Tensor l = output(1, columns, columns);
          backend.choleskyOfGram(a.on(backend), l);
          HostBatch.from(backend, l)
              .map(m -> Plain.gram(Plain.lower(m)))
              .assertCloseTo(a.map(m -> Plain.gram(Plain.transposed(m))));
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 60})
  void luSolvesWithTheMatrixAndItsTransposeAndRefusesASingularOne(int order) {
    HostBatch a = gaussian(1, order, order);
    session.run(
        () -> {
          Tensor factors = a.on(backend);
          Tensor pivots = backend.allocate(1, order, 1);
          assertThat(backend.lu(factors, pivots)).isTrue();
          for (Op op : Op.values()) {
            for (int width : new int[] {1, 3}) {
              HostBatch x = gaussian(1, order, width);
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
    HostBatch a = triangles(1, order).map(Plain::gram);
    HostBatch x = gaussian(1, order, 1);
    session.run(
        () -> {
          Tensor factor = lowerOnly(a);
          Tensor b = a.with(x, Plain::product).on(backend);
          assertThat(backend.roughCholesky(factor)).isTrue();
          backend.solveRough(factor, b);
          assertThat(Plain.transposed(HostBatch.from(backend, b).get(0))[0])
              .containsExactly(Plain.transposed(x.get(0))[0], within(1e-4));
          a.get(0)[0][0] = -1;
          assertThat(backend.roughCholesky(lowerOnly(a))).isFalse();
        });
  }

  @Test
  void passesOfATeamLoopMayWorkOnTheirOwnViews() {
    HostBatch l = triangles(40, 20);
    HostBatch a = l.map(Plain::gram);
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
