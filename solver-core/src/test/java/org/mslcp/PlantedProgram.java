package org.mslcp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.mslcp.internal.matrix.Vectors;

/**
 * The program min y'Py/2 + c'y with Ay + b in the cones, its exact solution y with multipliers z,
 * and the changes that must not affect a verdict. It can be stated as any kind of problem.
 */
record PlantedProgram(
    List<Cone> cones, double[][] a, double[] b, double[][] p, double[] c, double[] y, double[] z) {
  static final int UNKNOWNS = 4;

  enum Kind {
    LINEAR_PROGRAM,
    QUADRATIC_PROGRAM,
    SEMIDEFINITE_PROGRAM,
    COMPLEMENTARITY,
    OPERATOR,
    NONLINEAR,
    BOX;

    boolean isProgram() {
      return name().endsWith("PROGRAM");
    }
  }

  /** Its solution is unique, since as many half-lines bind as there are unknowns. */
  static PlantedProgram of(Kind kind, Random random) {
    List<Cone> cones = new ArrayList<>(List.of(Cone.nonnegative(2 * UNKNOWNS)));
    if (kind != Kind.LINEAR_PROGRAM && kind != Kind.BOX) {
      cones.add(kind == Kind.SEMIDEFINITE_PROGRAM ? Cone.psd(2) : Cone.secondOrder(3));
    }
    double[][] pair = Problems.complementary(JordanAlgebra.of(cones), random);
    double[][] a = new double[pair[0].length][];
    Arrays.setAll(
        a, row -> random.doubles(UNKNOWNS, -1, 1).map(v -> v + Math.copySign(0.3, v)).toArray());
    for (int k = 0; k < UNKNOWNS; k++) {
      pair[0][k] = pair[1][UNKNOWNS + k] = random.nextDouble(0.5, 2);
      pair[1][k] = pair[0][UNKNOWNS + k] = 0;
      a[k][k] += Math.copySign(4, a[k][k]);
    }
    boolean linear = kind == Kind.LINEAR_PROGRAM || kind == Kind.SEMIDEFINITE_PROGRAM;
    double[][] p = Problems.monotone(UNKNOWNS, linear ? 0 : 2 * UNKNOWNS, 0, random);
    double[] y = Problems.gaussian(UNKNOWNS, random);
    double[] b = pair[1];
    double[] c = Vectors.times(-1, Matrix.dense(p).multiply(y));
    for (int row = 0; row < a.length; row++) {
      b[row] -= Vectors.dot(a[row], y);
      Vectors.addScaled(pair[0][row], a[row], c);
    }
    return new PlantedProgram(cones, a, b, p, c, y, pair[0]);
  }

  /** With a row that asks a binding one to be off by so much, which leaves no solution. */
  PlantedProgram contradicted(double margin) {
    double[][] rows = Arrays.copyOf(a, a.length + 1);
    rows[a.length] = Vectors.times(-1, a[0]);
    return new PlantedProgram(
        withHalfLines(1),
        rows,
        Problems.concat(b, new double[] {-b[0] - margin}),
        p,
        c,
        y,
        Arrays.copyOf(z, rows.length));
  }

  /** With these factors on the unknowns, and one on the rows of each cone and half-line. */
  PlantedProgram inUnits(double[] ofUnknowns, Random random) {
    double[] ofRows = new double[b.length];
    int from = 0;
    for (Cone cone : cones) {
      for (int k = 0; k < cone.dimension(); k++, from++) {
        boolean own = k == 0 || cone.kind() == Cone.Kind.NONNEGATIVE;
        ofRows[from] = own ? Math.pow(10, random.nextDouble(-3, 3)) : ofRows[from - 1];
      }
    }
    return new PlantedProgram(
        cones,
        scaled(ofRows, a, ofUnknowns),
        Vectors.multiply(ofRows, b.clone()),
        scaled(ofUnknowns, p, ofUnknowns),
        Vectors.multiply(ofUnknowns, c.clone()),
        Vectors.over(y, ofUnknowns),
        Vectors.over(z, ofRows));
  }

  private static double[][] scaled(double[] left, double[][] matrix, double[] right) {
    double[][] scaled = new double[matrix.length][right.length];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < right.length; j++) {
        scaled[i][j] = matrix[i][j] * (left[i] * right[j]);
      }
    }
    return scaled;
  }

  /** In the unknowns y + shift. */
  PlantedProgram shifted(double[] shift) {
    return new PlantedProgram(
        cones,
        a,
        plus(b, -1, Matrix.dense(a).multiply(shift)),
        p,
        plus(c, -1, Matrix.dense(p).multiply(shift)),
        plus(y, 1, shift),
        z);
  }

  /** Beside so many further unknowns of about this size, each as small as its own row allows. */
  PlantedProgram beside(int count, double size, Random random) {
    double[] large = random.doubles(count, size, 2 * size).toArray();
    double[] ones = new double[count];
    Arrays.fill(ones, 1);
    double[][] rows = padded(a, count);
    for (int k = 0; k < count; k++) {
      rows[a.length + k][y.length + k] = 1;
    }
    return new PlantedProgram(
        withHalfLines(count),
        rows,
        Problems.concat(b, Vectors.times(-1, large)),
        padded(p, count),
        Problems.concat(c, ones),
        Problems.concat(y, large),
        Problems.concat(z, ones));
  }

  /** With a y that is off by this much in its first entry. */
  PlantedProgram missedBy(double miss) {
    return new PlantedProgram(cones, a, b, p, c, plus(y, 1, new double[] {miss}), z);
  }

  private List<Cone> withHalfLines(int count) {
    List<Cone> more = new ArrayList<>(cones);
    more.add(Cone.nonnegative(count));
    return more;
  }

  private static double[][] padded(double[][] matrix, int count) {
    double[][] padded = new double[matrix.length + count][matrix[0].length + count];
    for (int row = 0; row < matrix.length; row++) {
      Vectors.copy(matrix[row], padded[row]);
    }
    return padded;
  }

  private static double[] plus(double[] x, double factor, double[] other) {
    double[] sum = x.clone();
    Vectors.addScaled(factor, other, sum);
    return sum;
  }

  Problem as(Kind kind) {
    double[][] m = new double[b.length + c.length][b.length + c.length];
    for (int j = 0; j < c.length; j++) {
      for (int i = 0; i < b.length; i++) {
        m[i][b.length + j] = a[i][j];
        m[b.length + j][i] = -a[i][j];
      }
      System.arraycopy(p[j], 0, m[b.length + j], b.length, c.length);
    }
    Matrix matrix = Matrix.dense(m);
    double[] q = Problems.concat(b, c);
    ComplementarityProblem conditions =
        ComplementarityProblem.builder()
            .cones(cones)
            .free(c.length)
            .matrix(matrix)
            .offset(q)
            .build();
    double[] lower = new double[q.length];
    Arrays.fill(lower, b.length, q.length, Double.NEGATIVE_INFINITY);
    double[] upper = new double[q.length];
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    return switch (kind) {
      case COMPLEMENTARITY -> conditions;
      case NONLINEAR ->
          NonlinearProblem.builder()
              .cones(cones)
              .free(c.length)
              .function((u, out) -> Vectors.combine(1, matrix.multiply(u), 1, q, out))
              .jacobian((u, rows) -> Arrays.setAll(rows, row -> m[row].clone()))
              .build();
      case OPERATOR ->
          OperatorProblem.builder()
              .cones(cones)
              .free(c.length)
              .operator(Operator.of(matrix))
              .offset(q)
              .build();
      case BOX -> BoxProblem.builder().matrix(matrix).offset(q).bounds(lower, upper).build();
      default ->
          ConicProgram.builder()
              .minimize(c)
              .quadratic(Matrix.dense(p))
              .cones(cones)
              .matrix(Matrix.dense(a))
              .offset(b)
              .build();
    };
  }

  Unknowns answerAs(Kind kind) {
    if (kind == Kind.BOX) {
      return Unknowns.of(Problems.concat(z, y), new double[0]);
    }
    return kind.isProgram() ? Unknowns.of(y, z) : Unknowns.of(z, y);
  }

  /** The y of a solution of {@link #as}. */
  double[] unknownsOf(Kind kind, Solution solution) {
    double[] x = solution.unknowns().x();
    if (kind == Kind.BOX) {
      return Arrays.copyOfRange(x, z.length, x.length);
    }
    return kind.isProgram() ? x : solution.unknowns().y();
  }
}
