package org.mslcp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.AffineModel;
import org.mslcp.internal.model.GeneralModel;
import org.mslcp.internal.presolve.Arrangement;
import org.mslcp.internal.problem.ComplementarityForm;

/** Seeded problems with known properties. */
public final class Problems {
  public static final List<Cone> MIXED =
      List.of(
          Cone.psd(3),
          Cone.nonnegative(3),
          Cone.secondOrder(4),
          Cone.psd(5),
          Cone.rotatedSecondOrder(3),
          Cone.secondOrder(1),
          Cone.secondOrder(4),
          Cone.psd(3),
          Cone.rotatedSecondOrder(9),
          Cone.secondOrder(12));

  private Problems() {}

  public static double[] gaussian(int length, Random random) {
    return DoubleStream.generate(random::nextGaussian).limit(length).toArray();
  }

  /** An element with eigenvalues between 0.3 and 3. */
  public static double[] interior(JordanAlgebra algebra, Random random) {
    return algebra
        .decompose(gaussian(algebra.dimension(), random))
        .compose(random.doubles(algebra.rank(), 0.3, 3).toArray());
  }

  public static double leastEigenvalue(JordanAlgebra algebra, double[] x) {
    return Arrays.stream(algebra.decompose(x).eigenvalues()).min().orElse(0);
  }

  /** BB' for B with {@code rank} columns, plus {@code skew} times a skew-symmetric matrix. */
  public static double[][] monotone(int size, int rank, double skew, Random random) {
    double[][] b = new double[size][];
    Arrays.setAll(b, i -> gaussian(rank, random));
    double[][] m = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        double twist = i == j ? 0 : skew * random.nextGaussian();
        m[i][j] = Vectors.dot(b[i], b[j]) / Math.max(1, rank) + twist;
        m[j][i] = m[i][j] - 2 * twist;
      }
    }
    return m;
  }

  /** The problem for which u has the slack s. */
  public static ComplementarityProblem.Builder through(
      List<Cone> cones, double[][] m, double[] u, double[] s) {
    Matrix matrix = Matrix.dense(m);
    double[] q = matrix.multiply(u);
    Vectors.scale(-1, q, q);
    Vectors.addScaled(1, s, q);
    return ComplementarityProblem.builder()
        .cones(cones)
        .free(u.length - s.length)
        .matrix(matrix)
        .offset(q);
  }

  /** Strictly complementary x and s. */
  public static double[][] complementary(JordanAlgebra algebra, Random random) {
    SpectralDecomposition spectrum = algebra.decompose(gaussian(algebra.dimension(), random));
    double[] values = spectrum.eigenvalues();
    return new double[][] {
      spectrum.compose(Arrays.stream(values).map(v -> v > 0 ? v + 0.5 : 0).toArray()),
      spectrum.compose(Arrays.stream(values).map(v -> v > 0 ? 0 : 0.5 - v).toArray())
    };
  }

  /** The coordinates of a symmetric matrix, read from its lower triangle. */
  public static double[] pack(double[][] matrix) {
    double[][] mirrored = new double[matrix.length][matrix.length];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < matrix.length; j++) {
        mirrored[i][j] = matrix[Math.max(i, j)][Math.min(i, j)];
      }
    }
    return Cone.psd(matrix.length).pack(mirrored);
  }

  public static double[] concat(double[] first, double[] second) {
    return DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
  }

  /** The program that minimises a cost, where each row of A is followed by its entry of b. */
  public static ConicProgram linearProgram(double[] cost, List<Cone> cones, double[][] rows) {
    return ConicProgram.builder()
        .minimize(cost)
        .cones(cones)
        .matrix(
            Matrix.dense(
                Arrays.stream(rows)
                    .map(row -> Arrays.copyOf(row, cost.length))
                    .toArray(double[][]::new)))
        .offset(Arrays.stream(rows).mapToDouble(row -> row[cost.length]).toArray())
        .build();
  }

  /** A program with its optimal value. */
  public record Planted(ConicProgram program, double optimum) {}

  /** A program built around a solution; each entry of A is nonzero with the given probability. */
  public static Planted program(
      List<Cone> cones,
      int equations,
      int unknowns,
      double density,
      int curvatureRank,
      Random random) {
    double[][] pair = complementary(JordanAlgebra.of(cones), random);
    double[] z = concat(pair[0], gaussian(equations, random));
    double[] x = gaussian(unknowns, random);
    Matrix p = Matrix.dense(monotone(unknowns, curvatureRank, 0, random));
    double[][] a = new double[z.length][unknowns];
    double[] b = Arrays.copyOf(pair[1], z.length);
    double[] c = p.multiply(x);
    double curvature = Vectors.dot(c, x);
    Vectors.scale(-1, c, c);
    for (int i = 0; i < z.length; i++) {
      for (int j = 0; j < unknowns; j++) {
        a[i][j] = random.nextDouble() < density || i % unknowns == j ? random.nextGaussian() : 0;
        b[i] -= a[i][j] * x[j];
        c[j] += a[i][j] * z[i];
      }
    }
    List<Cone> all = new ArrayList<>(cones);
    all.add(Cone.zero(equations));
    ConicProgram program =
        ConicProgram.builder()
            .minimize(c)
            .quadratic(p)
            .cones(all)
            .matrix(Matrix.dense(a))
            .offset(b)
            .build();
    return new Planted(program, curvature / 2 + Vectors.dot(c, x));
  }

  /** The problem as a method sees it, arranged but not scaled. */
  public static AffineModel arranged(Problem problem) {
    ComplementarityForm lcp =
        Solver.given(problem) instanceof ComplementarityForm form ? form : null;
    return new Arrangement(
            lcp != null
                ? new GeneralModel(lcp.blocks(), lcp.matrix(), lcp.offset())
                : ((ConicProgram) problem).form().program().model())
        .reduced();
  }
}
