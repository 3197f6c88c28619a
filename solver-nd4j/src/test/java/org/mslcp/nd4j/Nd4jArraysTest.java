package org.mslcp.nd4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.nd4j.linalg.indexing.NDArrayIndex.all;
import static org.nd4j.linalg.indexing.NDArrayIndex.interval;
import static org.nd4j.linalg.indexing.NDArrayIndex.point;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mslcp.ComplementarityProblem;
import org.mslcp.Cone;
import org.mslcp.ConicProgram;
import org.mslcp.Matrix;
import org.mslcp.Settings;
import org.mslcp.Solver;
import org.mslcp.TensorBackend;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

class Nd4jArraysTest {
  /** Distinct entries that every floating type holds exactly. */
  private static INDArray counting(DataType type, char order, long... shape) {
    long length = LongStream.of(shape).reduce(1, (a, b) -> a * b);
    double[] values = LongStream.range(0, length).asDoubleStream().toArray();
    return Nd4j.createFromArray(values).reshape(shape).castTo(type).dup(order);
  }

  @ParameterizedTest
  @CsvSource({"DOUBLE,c", "DOUBLE,f", "FLOAT,c", "FLOAT,f", "HALF,c", "BFLOAT16,f"})
  void readsMatricesOfEveryTypeOrderAndView(DataType type, char order) {
    INDArray whole = counting(type, order, 5, 6);
    for (INDArray view :
        List.of(
            whole,
            whole.transpose(),
            whole.get(interval(1, 4), interval(2, 6)),
            whole.get(interval(0, 2, 5), interval(1, 3, 6)).transpose(),
            whole.getRow(2, true),
            whole.getColumn(3, true),
            counting(type, order, 3, 4, 5).get(all(), point(2), all()))) {
      Matrix matrix = Nd4jArrays.toMatrix(view);
      assertThat(new long[] {matrix.rows(), matrix.columns()}).isEqualTo(view.shape());
      for (int i = 0; i < matrix.rows(); i++) {
        for (int j = 0; j < matrix.columns(); j++) {
          assertThat(matrix.get(i, j)).isEqualTo(view.getDouble(i, j));
        }
      }
    }
    assertThat(whole).isEqualTo(counting(type, order, 5, 6));
  }

  @ParameterizedTest
  @CsvSource({"DOUBLE,c", "DOUBLE,f", "FLOAT,c", "FLOAT,f", "HALF,c", "BFLOAT16,f"})
  void readsVectorsOfEveryTypeOrderAndView(DataType type, char order) {
    INDArray whole = counting(type, order, 3, 4);
    assertThat(Nd4jArrays.toVector(whole.getRow(1))).containsExactly(4, 5, 6, 7);
    assertThat(Nd4jArrays.toVector(whole.getRow(1, true))).containsExactly(4, 5, 6, 7);
    assertThat(Nd4jArrays.toVector(whole.getColumn(2))).containsExactly(2, 6, 10);
    assertThat(Nd4jArrays.toVector(whole.getColumn(2, true))).containsExactly(2, 6, 10);
    assertThat(Nd4jArrays.toVector(whole.get(point(2), interval(1, 2, 4)))).containsExactly(9, 11);
    assertThat(Nd4jArrays.toVector(whole.get(point(2), point(3)))).containsExactly(11);
  }

  @Test
  void vectorsKeepEveryBitAndMayBeEmpty() {
    for (double[] values : new double[][] {{Math.PI, -1e-300, 1e300}, {0.1}, {}}) {
      INDArray array = Nd4jArrays.fromVector(values);
      assertThat(array.dataType()).isEqualTo(DataType.DOUBLE);
      assertThat(array.shape()).containsExactly(values.length);
      assertThat(Nd4jArrays.toVector(array)).isEqualTo(values);
    }
    assertThat(Nd4jArrays.toMatrix(Nd4j.create(DataType.FLOAT, 0, 3)).columns()).isEqualTo(3);
  }

  @Test
  void solvesAComplementarityProblemFromFloats() {
    INDArray m = Nd4j.createFromArray(new float[][] {{2, 1}, {-1, 2}});
    INDArray q = Nd4j.createFromArray(-2f, 3f);

    ComplementarityProblem problem =
        Nd4jArrays.complementarity(m, q).cones(Cone.nonnegative(2)).build();
    Solver solver = Solver.create(Settings.defaults().withBackend(TensorBackend.ND4J));
    INDArray x = Nd4jArrays.fromVector(solver.solve(problem).x());

    assertThat(x.toDoubleVector()).containsExactly(new double[] {1, 0}, within(1e-6));
  }

  @Test
  void solvesAProgramForTheLengthOfAVector() {
    ConicProgram program =
        Nd4jArrays.program(
                Nd4j.scalar(1.0),
                Nd4j.createFromArray(1.0, 0.0, 0.0).reshape(3, 1),
                Nd4j.createFromArray(0.0, 3.0, 4.0))
            .cones(Cone.secondOrder(3))
            .build();

    assertThat(Solver.create().solve(program).x()[0]).isCloseTo(5, within(1e-6));
  }

  @Test
  void badArraysAreRefusedByNameAndCause() {
    INDArray square = counting(DataType.FLOAT, 'f', 2, 2);
    assertRefused(
        () -> Nd4jArrays.complementarity(square, square),
        "offset: has the shape [2, 2], but needs to be a vector");
    assertRefused(
        () -> Nd4jArrays.toMatrix(square.getRow(0)),
        "matrix: has the shape [2], but needs two axes");
    assertRefused(
        () -> Nd4jArrays.program(Nd4j.createFromArray(1L, 2L), square, square),
        "linear: has the type LONG, but needs a floating-point one");
    assertRefused(() -> Nd4jArrays.toVector(null), "vector: is missing");
    square.putScalar(1, 0, Double.POSITIVE_INFINITY);
    assertRefused(() -> Nd4jArrays.toMatrix(square), "matrix[1][0]: Infinity is not finite");
    INDArray column = square.getColumn(0);
    assertRefused(() -> Nd4jArrays.toVector(column), "vector[1]: Infinity is not finite");
    square.close();
    assertRefused(() -> Nd4jArrays.toMatrix(square), "matrix: has been closed");
    assertRefused(() -> Nd4jArrays.toVector(column), "vector: has been closed");
  }

  private static void assertRefused(Runnable call, String message) {
    assertThatIllegalArgumentException().isThrownBy(call::run).withMessage(message);
  }
}
