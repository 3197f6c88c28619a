package org.mslcp.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import org.mslcp.Cone;
import org.mslcp.ConicProgram;
import org.mslcp.Matrix;

/** Small seeded programs over chosen kinds of cone. */
final class RandomPrograms {
  private final Random random;
  private final List<Cone> cones = new ArrayList<>();

  RandomPrograms(long seed, Cone.Kind... kinds) {
    random = new Random(seed);
    for (int count = 1 + random.nextInt(4); count > 0; count--) {
      cones.add(cone(kinds[random.nextInt(kinds.length)]));
    }
  }

  private Cone cone(Cone.Kind kind) {
    int size = 1 + random.nextInt(3);
    return switch (kind) {
      case ZERO -> Cone.zero(1);
      case NONNEGATIVE -> Cone.nonnegative(size - 1);
      case SECOND_ORDER -> Cone.secondOrder(size);
      case ROTATED_SECOND_ORDER -> Cone.rotatedSecondOrder(size + 1);
      case HERMITIAN -> Cone.hermitian(size);
      default -> Cone.psd(size);
    };
  }

  /**
   * A program with an interior on both sides, and so with an optimum. The unknowns of the last cone
   * may be that cone's own, and each other has a bound on both sides.
   */
  ConicProgram solvable(boolean quadratic) {
    Cone own = cones.get(cones.size() - 1);
    int owned = own.kind() != Cone.Kind.ZERO && random.nextBoolean() ? own.dimension() : 0;
    int boxed = 5;
    cones.add(0, Cone.nonnegative(2 * boxed));
    double[] interior = cones.stream().flatMapToDouble(c -> Arrays.stream(centre(c))).toArray();
    double[][] matrix = filled(interior.length, boxed + owned, random::nextGaussian);
    double[] x = new double[boxed + owned];
    for (int j = 0; j < boxed; j++) {
      x[j] = random.nextGaussian();
      matrix[j] = unit(x.length, j, 1);
      matrix[boxed + j] = unit(x.length, j, -1);
    }
    for (int k = 0; k < owned; k++) {
      matrix[interior.length - owned + k] = unit(x.length, boxed + k, 1);
      x[boxed + k] = interior[interior.length - owned + k];
    }
    double[] offset = Matrix.dense(matrix).multiply(x);
    Arrays.setAll(offset, row -> interior[row] - offset[row]);
    double sense = random.nextBoolean() ? 1 : -1;
    double[] cost = new double[x.length];
    for (int row = 0; row < interior.length; row++) {
      double weight = interior[row] * (row < 2 * boxed ? 1 + random.nextDouble() : 1);
      for (int j = 0; j < x.length; j++) {
        cost[j] += sense * weight * matrix[row][j];
      }
    }
    double[][] curvature = new double[x.length][x.length];
    if (quadratic) {
      curvature[0][0] = curvature[1][1] = 2 * sense;
      curvature[0][1] = curvature[1][0] = random.nextDouble();
    }
    ConicProgram.Builder builder = ConicProgram.builder();
    return (sense > 0 ? builder.minimize(cost) : builder.maximize(cost))
        .quadratic(Matrix.dense(curvature))
        .constant(random.nextInt(3) - 1)
        .cones(cones)
        .matrix(Matrix.dense(matrix))
        .offset(offset)
        .build();
  }

  /** A program whose numbers have all their digits and many magnitudes, as a file would give. */
  ConicProgram awkward(boolean maximizes) {
    int rows = cones.stream().mapToInt(Cone::dimension).sum();
    int columns = 1 + random.nextInt(4);
    DoubleSupplier number = () -> random.nextGaussian() * Math.pow(10, random.nextInt(60) - 45);
    double[][] data = filled(rows, columns + 1, number);
    int row = 0;
    for (Cone cone : cones) {
      boolean matrix = cone.kind() == Cone.Kind.PSD || cone.kind() == Cone.Kind.HERMITIAN;
      for (double diagonal : centre(cone)) {
        double scale = matrix && diagonal == 0 ? Math.sqrt(2) : 1;
        data[row] = Arrays.stream(data[row++]).map(value -> value * scale).toArray();
      }
    }
    double[] cost = filled(1, columns, number)[0];
    ConicProgram.Builder builder = ConicProgram.builder();
    return (maximizes ? builder.maximize(cost) : builder.minimize(cost))
        .cones(cones)
        .matrix(
            Matrix.dense(
                Arrays.stream(data).map(r -> Arrays.copyOf(r, columns)).toArray(double[][]::new)))
        .offset(Arrays.stream(data).mapToDouble(r -> r[columns]).toArray())
        .build();
  }

  private double[][] filled(int rows, int columns, DoubleSupplier number) {
    double[][] entries = new double[rows][columns];
    for (double[] row : entries) {
      Arrays.setAll(row, column -> random.nextInt(4) == 0 ? 0 : number.getAsDouble());
    }
    return entries;
  }

  private static double[] unit(int length, int index, double value) {
    double[] row = new double[length];
    row[index] = value;
    return row;
  }

  /** A point inside both a cone and its dual. */
  private static double[] centre(Cone cone) {
    double[] point = new double[cone.dimension()];
    switch (cone.kind()) {
      case NONNEGATIVE -> Arrays.fill(point, 1);
      case SECOND_ORDER -> point[0] = 1;
      case ROTATED_SECOND_ORDER -> Arrays.fill(point, 0, 2, 1);
      case PSD -> {
        for (int j = 0, k = 0; j < cone.size(); k += cone.size() - j++) {
          point[k] = 1;
        }
      }
      case HERMITIAN -> {
        for (int j = 0; j < cone.size(); j++) {
          point[j * (2 * cone.size() - j)] = 1;
        }
      }
      default -> {}
    }
    return point;
  }
}
