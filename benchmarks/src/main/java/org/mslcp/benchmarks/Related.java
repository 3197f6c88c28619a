package org.mslcp.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.mslcp.ComplementarityProblem;
import org.mslcp.Cone;
import org.mslcp.ConicProgram;
import org.mslcp.ContactProblem;
import org.mslcp.JordanAlgebra;
import org.mslcp.Matrix;
import org.mslcp.Problem;
import org.mslcp.internal.matrix.Triplets;
import org.mslcp.internal.matrix.Vectors;

/**
 * Families of related problems: one structure, with every number of the data perturbed at random.
 */
final class Related {
  private Related() {}

  /** The problem with each number of its data times 1 + share·(a uniform draw from −1 to 1). */
  static Problem perturbed(Problem problem, double share, Random random) {
    DoubleUnaryOperator noise = value -> value * (1 + share * (2 * random.nextDouble() - 1));
    if (problem instanceof ConicProgram program) {
      return ConicProgram.builder()
          .minimize(Arrays.stream(program.linear()).map(noise).toArray())
          .quadratic(congruent(program.quadratic(), noise))
          .cones(program.cones())
          .matrix(entrywise(program.matrix(), (i, j, value) -> noise.applyAsDouble(value)))
          .offset(entrywise(program.offset(), (i, j, value) -> noise.applyAsDouble(value)))
          .build();
    }
    ComplementarityProblem lcp = (ComplementarityProblem) problem;
    return ComplementarityProblem.builder()
        .cones(lcp.cones())
        .free(lcp.free())
        .matrix(congruent(lcp.matrix(), noise))
        .offset(Arrays.stream(lcp.offset()).map(noise).toArray())
        .build();
  }

  /**
   * DMD for a perturbed identity D, which keeps M symmetric or monotone where independent noise
   * would not.
   */
  private static Matrix congruent(Matrix matrix, DoubleUnaryOperator noise) {
    double[] factors =
        DoubleStream.generate(() -> noise.applyAsDouble(1)).limit(matrix.rows()).toArray();
    return entrywise(matrix, (i, j, value) -> value * Math.sqrt(factors[i] * factors[j]));
  }

  private interface Change {
    double of(int row, int column, double value);
  }

  private static Matrix entrywise(Matrix matrix, Change change) {
    Triplets entries = new Triplets(matrix.entryCount());
    matrix.forEachEntry((i, j, value) -> entries.add(i, j, change.of(i, j, value)));
    return Generated.matrix(entries, matrix.rows(), matrix.columns());
  }

  /** A dense LCP over the orthant whose M is a Gram matrix plus a skew one. */
  static ComplementarityProblem lcp(int size) {
    Random random = new Random(size);
    double[][] m = gram(size, size, random);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        double twist = random.nextGaussian() / Math.sqrt(size);
        m[i][j] += twist;
        m[j][i] -= twist;
      }
    }
    return ComplementarityProblem.builder()
        .cones(Cone.nonnegative(size))
        .matrix(Matrix.dense(m))
        .offset(gaussian(size, random))
        .build();
  }

  /**
   * The relaxation of contacts with friction 0.3 among fewer degrees of freedom, so that W is
   * singular.
   */
  static Problem contacts(int count) {
    Random random = new Random(count);
    double[] mu = new double[count];
    Arrays.fill(mu, 0.3);
    return ContactProblem.local(
            Matrix.dense(gram(3 * count, 2 * count, random)), gaussian(3 * count, random))
        .friction(mu)
        .build()
        .complementarity();
  }

  /** A strictly feasible program with a bounded objective, whose A is a tenth full. */
  static Problem program(List<Cone> cones, int unknowns, boolean quadratic) {
    Random random = new Random(unknowns);
    double[] e = JordanAlgebra.of(cones).identity();
    double[][] a = new double[e.length][unknowns];
    double[] c = quadratic ? gaussian(unknowns, random) : new double[unknowns];
    for (int i = 0; i < e.length; i++) {
      for (int j = 0; j < unknowns; j++) {
        a[i][j] = random.nextInt(10) == 0 ? random.nextGaussian() : 0;
        c[j] += e[i] * a[i][j];
      }
    }
    return ConicProgram.builder()
        .minimize(c)
        .quadratic(Matrix.dense(gram(unknowns, quadratic ? unknowns : 0, random)))
        .cones(cones)
        .matrix(Matrix.dense(a))
        .offset(e)
        .build();
  }

  private static double[][] gram(int size, int rank, Random random) {
    double[][] factor = new double[size][];
    Arrays.setAll(factor, i -> gaussian(rank, random));
    double[][] gram = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        gram[i][j] = Vectors.dot(factor[i], factor[j]) / Math.max(1, rank);
      }
    }
    return gram;
  }

  private static double[] gaussian(int length, Random random) {
    return DoubleStream.generate(random::nextGaussian).limit(length).toArray();
  }
}
