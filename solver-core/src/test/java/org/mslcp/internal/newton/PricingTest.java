package org.mslcp.internal.newton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mslcp.Algorithm;
import org.mslcp.ComplementarityProblem;
import org.mslcp.Cone;
import org.mslcp.ConicProgram;
import org.mslcp.Matrix;
import org.mslcp.Plan;
import org.mslcp.Problem;
import org.mslcp.Problems;
import org.mslcp.Solver;
import org.mslcp.internal.blas.NativeFailure;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.matrix.PackedTriangle;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Triplets;
import org.mslcp.internal.model.AffineModel;

/** A strategy is priced in memory like the data's, although its matrix holds a cone's clique. */
class PricingTest {
  /**
   * All that a plan allocates for an entry of the data, garbage included. The clique of the
   * smallest cone here would take more than ten times this.
   */
  private static final long BYTES_PER_ENTRY = 1000;

  /** As modelling layers state it: each weighted difference is an unknown with an equation. */
  private static ConicProgram nearestCorrelation(int order) {
    int packed = Cone.psd(order).dimension();
    int differences = order * order;
    Triplets a = new Triplets(0);
    Triplets p = new Triplets(0);
    double[] b = new double[packed + differences + order];
    Random random = new Random(1);
    PackedTriangle packing = new PackedTriangle(order);
    for (int k = 0; k < packed; k++) {
      a.add(k, k, 1);
    }
    for (int k = 0; k < differences; k++) {
      a.add(packed + k, packing.position(k / order, k % order), 1 + random.nextDouble());
      a.add(packed + k, packed + k, -1);
      p.add(packed + k, packed + k, 2);
      b[packed + k] = random.nextGaussian();
    }
    for (int k = 0; k < order; k++) {
      a.add(packed + differences + k, packing.start(k), 1);
      b[packed + differences + k] = -1;
    }
    int unknowns = packed + differences;
    return ConicProgram.builder()
        .minimize(new double[unknowns])
        .quadratic(matrix(p.compress(unknowns, unknowns)))
        .cones(Cone.psd(order), Cone.zero(differences + order))
        .matrix(matrix(a.compress(b.length, unknowns)))
        .offset(b)
        .build();
  }

  /** Three matrix cones, each entry of which is coupled to its like in the next. */
  private static ComplementarityProblem coupledCones(int order) {
    Cone cone = Cone.psd(order);
    int size = 3 * cone.dimension();
    Triplets m = new Triplets(0);
    for (int k = 0; k < size; k++) {
      m.add(k, k, 1);
      m.add(k, (k + cone.dimension()) % size, 1);
      m.add((k + cone.dimension()) % size, k, -1);
    }
    return ComplementarityProblem.builder()
        .cones(cone, cone, cone)
        .matrix(matrix(m.compress(size, size)))
        .offset(new Random(1).doubles(size, -1, 1).toArray())
        .build();
  }

  private static Matrix matrix(SparseMatrix own) {
    int[] columns = new int[own.entries()];
    for (int j = 0; j < own.columns(); j++) {
      Arrays.fill(columns, own.starts()[j], own.starts()[j + 1], j);
    }
    return Matrix.sparse(
        own.rows(),
        own.columns(),
        Arrays.copyOf(own.rowIndices(), columns.length),
        columns,
        Arrays.copyOf(own.values(), columns.length));
  }

  private static long allocatedBytes() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    return Arrays.stream(threads.getThreadAllocatedBytes(threads.getAllThreadIds()))
        .filter(bytes -> bytes > 0)
        .sum();
  }

  static Stream<Named<IntFunction<Problem>>> families() {
    return Stream.of(
        Named.of("nearest correlation", PricingTest::nearestCorrelation),
        Named.of("coupled cones", PricingTest::coupledCones));
  }

  @ParameterizedTest
  @MethodSource("families")
  void aPlanAllocatesInProportionToTheData(IntFunction<Problem> family) {
    Solver.create().plan(family.apply(30)); // loads the classes
    for (int order : new int[] {100, 300}) {
      Problem problem = family.apply(order);
      long entries = Problems.arranged(problem).entries();
      long before = allocatedBytes();
      Plan plan = Solver.create().plan(problem);
      long allocated = allocatedBytes() - before;
      assertThat(plan.algorithm()).isEqualTo(Algorithm.SPLITTING);
      assertThat(allocated).isLessThan(BYTES_PER_ENTRY * entries);
    }
  }

  @Test
  void aMatrixThatCannotFitIsPricedInFullAndRefusedBeforeItIsLaidOut() {
    AffineModel model = Problems.arranged(coupledCones(500));
    long clique = Cone.psd(500).dimension();
    try (NativeSession session = NativeSession.open(1)) {
      Workspace workspace = session.call(() -> Workspace.of(model, session));
      Strategy strategy = session.call(() -> new SparseStrategy(model, false, workspace));
      assertThat(strategy.heapBytes()).isGreaterThan(3 * Double.BYTES * clique * clique);
      assertThat(strategy.cost().bytes()).isGreaterThan(2 * 3 * Double.BYTES * clique * clique);
      assertThatExceptionOfType(NativeFailure.class)
          .isThrownBy(() -> session.call(() -> strategy.create(workspace)));
    }
  }

  @Test
  void layingOutCanBeAbandoned() {
    AffineModel model = Problems.arranged(coupledCones(20));
    try (NativeSession session = NativeSession.open(1)) {
      session.run(
          () -> {
            Workspace workspace = Workspace.of(model, session);
            Strategy strategy = new SparseStrategy(model, false, workspace);
            assertThat(session.untilInterrupted(() -> true, () -> strategy.create(workspace)))
                .isFalse();
          });
    }
  }
}
