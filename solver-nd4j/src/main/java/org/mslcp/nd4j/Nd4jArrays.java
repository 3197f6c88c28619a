package org.mslcp.nd4j;

import org.mslcp.ComplementarityProblem;
import org.mslcp.ConicProgram;
import org.mslcp.Matrix;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/**
 * Converts between {@link INDArray}s and the solver's types, for use with either backend.
 *
 * <p>An array may have any order, be any view, and hold doubles, floats, halves or bfloat16s. It is
 * copied and left unchanged. A matrix has two axes; a vector has at most one axis longer than 1.
 * Another type or shape, a closed array, or an entry that is not finite is an {@link
 * IllegalArgumentException} that names the argument.
 */
public final class Nd4jArrays {
  private Nd4jArrays() {}

  /** Returns a builder that has the matrix M and the offset q, and still needs the cones. */
  public static ComplementarityProblem.Builder complementarity(INDArray matrix, INDArray offset) {
    return ComplementarityProblem.builder()
        .matrix(toMatrix(matrix))
        .offset(ArrayReader.vector(offset, "offset"));
  }

  /**
   * Returns a builder for minimising c'x with Ax + b in the cones, which it still needs. The
   * arguments are c, A and b.
   */
  public static ConicProgram.Builder program(INDArray linear, INDArray matrix, INDArray offset) {
    return ConicProgram.builder()
        .minimize(ArrayReader.vector(linear, "linear"))
        .matrix(toMatrix(matrix))
        .offset(ArrayReader.vector(offset, "offset"));
  }

  /** Returns a matrix for any builder. Its zeros are not stored. */
  public static Matrix toMatrix(INDArray matrix) {
    return ArrayReader.matrix(matrix, "matrix");
  }

  /** Returns a vector for any builder, or for a warm start. */
  public static double[] toVector(INDArray vector) {
    return ArrayReader.vector(vector, "vector");
  }

  /** Returns a new array of doubles with one axis, such as a solution's {@code x()}. */
  public static INDArray fromVector(double[] vector) {
    return ArrayReader.present(vector, "vector").length == 0
        ? Nd4j.create(DataType.DOUBLE, 0)
        : Nd4j.createFromArray(vector);
  }
}
