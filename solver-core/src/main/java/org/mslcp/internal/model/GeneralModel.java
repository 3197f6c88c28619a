package org.mslcp.internal.model;

import java.util.Arrays;
import java.util.List;
import org.mslcp.Cone;
import org.mslcp.internal.matrix.Buffers;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Vectors;

/** A model whose matrix has no known structure. */
public record GeneralModel(List<Block> blocks, SparseMatrix matrix, double[] offset)
    implements AffineModel {
  @Override
  public void addProduct(double[] u, double[] out) {
    matrix.addProduct(1, u, 0, out, 0);
  }

  @Override
  public long entries() {
    return matrix.entries();
  }

  @Override
  public double[] termSizes(double[] u, Buffers buffers) {
    double[] sizes = buffers.zeros(size());
    matrix.addMagnitudes(u, 0, sizes, 0);
    return sizes;
  }

  @Override
  public double largestEntry() {
    return matrix.largest();
  }

  @Override
  public double[] diagonal() {
    double[] diagonal = new double[size()];
    Arrays.setAll(diagonal, k -> matrix.get(k, k));
    return diagonal;
  }

  @Override
  public AffineModel scaled(double[] factors) {
    return new GeneralModel(
        blocks, matrix.scaled(factors, 0, 0), Vectors.multiply(factors, offset.clone()));
  }

  @Override
  public boolean hasPatternOf(AffineModel other) {
    return other instanceof GeneralModel general
        && blocks.equals(general.blocks)
        && matrix.hasPatternOf(general.matrix);
  }

  @Override
  public boolean differsOnlyInOffset(AffineModel other) {
    return other instanceof GeneralModel general
        && blocks.equals(general.blocks)
        && matrix.isSameAs(general.matrix);
  }

  @Override
  public AffineModel equationsOf(int[] kept) {
    return new GeneralModel(
        List.of(new Block(Cone.Kind.ZERO, kept.length)),
        matrix.select(kept, kept),
        Arrays.stream(kept).mapToDouble(k -> offset[k]).toArray());
  }
}
