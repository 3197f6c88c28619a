package org.mslcp.internal.presolve.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.mslcp.Cone;
import org.mslcp.JordanAlgebra;
import org.mslcp.Problems;
import org.mslcp.Status;
import org.mslcp.internal.matrix.Triplets;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.ConicModel;

/** A small program around a planted solution, so sparse and degenerate that much of it reduces. */
final class ReducibleProgram {
  private static final double[] COEFFICIENTS = {1, -1, 2, -2, 0.5, -0.3, 1, -1};
  private static final List<Block> CURVED =
      List.of(
          new Block(Cone.Kind.SECOND_ORDER, 3),
          new Block(Cone.Kind.ROTATED_SECOND_ORDER, 3),
          new Block(Cone.Kind.PSD, 2));

  private final Random random;
  private final int size;
  private final double[] y;
  private final double[] cost;
  private final double[] curved;
  private final double twinRatio;
  private final List<Block> blocks = new ArrayList<>();
  private final List<double[]> rows = new ArrayList<>();

  /** With variable cones, the first nine variables lie in cones; without, P may have rank one. */
  ReducibleProgram(long seed, boolean variableCones) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    size = (variableCones ? 10 : 5) + random.nextInt(8);
    y = random.ints(size, -3, 4).asDoubleStream().toArray();
    cost = new double[size];
    twinRatio = coefficient();
    curved = variableCones || random.nextInt(3) > 0 ? new double[size] : sparse(3);
    for (int k = 0; variableCones && k < CURVED.size(); k++) {
      addCone(CURVED.get(k), single(3 * k), single(3 * k + 1), single(3 * k + 2));
    }
    for (int column = variableCones ? 9 : 0; column < size; column++) {
      for (int k = random.nextInt(4); k > 0; k--) {
        addLinear(single(column), random.nextInt(12) == 0);
      }
    }
    for (int k = 2 + random.nextInt(size / 2 + 2); k > 0; k--) {
      double[] row = sparse(random.nextInt(5));
      addLinear(row, random.nextBoolean());
      while (random.nextInt(5) == 0) {
        Vectors.scale(coefficient(), row, row);
        addLinear(row, random.nextInt(4) == 0);
      }
    }
    if (random.nextInt(3) == 0) {
      addCone(CURVED.get(random.nextInt(3)), sparse(1), sparse(2), sparse(2));
    }
    Vectors.addScaled(-Vectors.dot(curved, y), curved, cost);
  }

  private double coefficient() {
    return COEFFICIENTS[random.nextInt(COEFFICIENTS.length)];
  }

  private double[] single(int column) {
    double[] row = new double[size];
    row[column] = coefficient();
    return row;
  }

  /** The last column is parallel to the one before it. */
  private double[] sparse(int entries) {
    double[] row = new double[size];
    for (int k = 0; k < entries; k++) {
      row[random.nextInt(size - 1)] = coefficient();
    }
    row[size - 1] = twinRatio * row[size - 2];
    return row;
  }

  private void addLinear(double[] row, boolean equation) {
    blocks.add(new Block(equation ? Cone.Kind.ZERO : Cone.Kind.NONNEGATIVE, 1));
    if (equation) {
      addRow(row, 0, coefficient());
    } else if (random.nextBoolean()) {
      addRow(row, 0, random.nextInt(3));
    } else {
      addRow(row, 1 + random.nextInt(4), 0);
    }
  }

  private void addCone(Block block, double[]... entries) {
    double[][] pair =
        Problems.complementary(JordanAlgebra.of(List.of(Programs.cone(block))), random);
    blocks.add(block);
    for (int k = 0; k < entries.length; k++) {
      addRow(entries[k], pair[0][k], pair[1][k]);
    }
  }

  private void addRow(double[] entries, double slack, double multiplier) {
    double[] row = Arrays.copyOf(entries, size + 1);
    row[size] = slack - Vectors.dot(entries, y);
    rows.add(row);
    Vectors.addScaled(multiplier, entries, cost);
  }

  double optimum() {
    return Vectors.dot(cost, y) + Math.pow(Vectors.dot(curved, y), 2) / 2;
  }

  /**
   * The program. For another aim than a solution its b or its c is disturbed, which leaves the
   * other side feasible, so that it has either a solution or that certificate.
   */
  ConicModel model(Status aim) {
    ConicModel linear = Programs.model(blocks, cost, rows.toArray(double[][]::new));
    for (int k = 0; k < 3; k++) {
      if (aim == Status.INFEASIBLE) {
        linear.offset()[random.nextInt(rows.size())] -= 3;
      } else if (aim == Status.DUAL_INFEASIBLE) {
        linear.offset()[rows.size() + random.nextInt(size)] += 3 * coefficient();
      }
    }
    Triplets p = new Triplets(size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        if (curved[i] * curved[j] != 0) {
          p.add(i, j, curved[i] * curved[j]);
        }
      }
    }
    return new ConicModel(blocks, linear.a(), p.compress(size, size), linear.offset());
  }
}
