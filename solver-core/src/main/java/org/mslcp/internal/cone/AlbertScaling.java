package org.mslcp.internal.cone;

import org.jspecify.annotations.Nullable;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.Direction;
import org.mslcp.internal.schur.SchurShare;
import org.mslcp.internal.schur.SchurSink;
import org.mslcp.internal.tensor.Tensor;

/** W = V = P(w)^½ for a batch of Albert algebras, applied through the frame of each w. */
final class AlbertScaling implements NtScaling {
  private final AlbertAlgebra algebra;
  private final int offset;
  private final double[] lambda;
  private final AlbertFrame[] scalingPoints;
  private final AlbertFrame[] scaledPoints;
  private final BlockOperator operator;

  AlbertScaling(AlbertAlgebra algebra, SharedVectors shared) {
    this.algebra = algebra;
    offset = algebra.offset();
    lambda = shared.lambda();
    scalingPoints = new AlbertFrame[algebra.count()];
    scaledPoints = new AlbertFrame[algebra.count()];
    operator =
        new BlockOperator(
            this, offset, algebra.count(), Albert.DIMENSION, shared.spare(), algebra.backend());
  }

  @Override
  public boolean update(double[] x, double[] s) {
    if (!(algebra.least(
            1, block -> update(block, algebra.read(x, block), algebra.read(s, block)) ? 1 : 0)
        > 0)) {
      return false;
    }
    algebra.write(lambda, block -> scaledPoints[block].compose(value -> value));
    return true;
  }

  /** w = P(x)^½ (P(x)^½ s)^(−½). */
  private boolean update(int block, double[] x, double[] s) {
    AlbertFrame ofX = AlbertFrame.of(x);
    AlbertFrame products = AlbertFrame.of(ofX.quadraticRoot(s));
    AlbertFrame w =
        AlbertFrame.of(ofX.quadraticRoot(products.compose(value -> 1 / Math.sqrt(value))));
    scalingPoints[block] = w;
    scaledPoints[block] = AlbertFrame.of(w.quadraticRoot(s));
    return ofX.isInterior()
        && products.isInterior()
        && w.isInterior()
        && scaledPoints[block].isInterior();
  }

  @Override
  public void scaleSlack(double[] v, double[] out) {
    unscale(v, out);
  }

  @Override
  public void unscale(double[] v, double[] out) {
    algebra.write(out, block -> scalingPoints[block].quadraticRoot(algebra.read(v, block)));
  }

  @Override
  public void scale(double[] v, double[] out) {
    algebra.write(out, block -> scalingPoints[block].inverseQuadraticRoot(algebra.read(v, block)));
  }

  @Override
  public void unscaleSlack(double[] v, double[] out) {
    scale(v, out);
  }

  @Override
  public double pairWithSlack(double[] v) {
    return Vectors.dot(lambda, offset, v, offset, algebra.dimension());
  }

  @Override
  public double pair(Direction direction) {
    return Vectors.dot(direction.scaledX, offset, direction.scaledS, offset, algebra.dimension());
  }

  @Override
  public void target(double mu, @Nullable Direction predicted, double[] out) {
    algebra.write(
        out,
        block -> {
          double[] target = scaledPoints[block].compose(value -> mu / value);
          if (predicted != null) {
            double[] secondOrder =
                Albert.product(
                    algebra.read(predicted.scaledX, block), algebra.read(predicted.scaledS, block));
            Vectors.addScaled(-1, scaledPoints[block].divide(secondOrder), target);
          }
          return target;
        });
  }

  @Override
  public void correctCentrality(
      Direction direction, Steps steps, double low, double high, double[] out) {
    algebra.write(
        out,
        block -> {
          AlbertFrame products =
              AlbertFrame.of(
                  Albert.product(
                      moved(direction.scaledX, steps.x, block),
                      moved(direction.scaledS, steps.s, block)));
          return scaledPoints[block].divide(
              products.compose(product -> Centrality.correction(product, low, high)));
        });
  }

  private double[] moved(double[] change, double step, int block) {
    double[] point = algebra.read(lambda, block);
    Vectors.addScaled(step, algebra.read(change, block), point);
    return point;
  }

  @Override
  public void limitSteps(Direction direction, double accuracy, Steps steps) {
    steps.limitByEigenvalues(least(direction.scaledX, steps.x), least(direction.scaledS, steps.s));
  }

  private double least(double[] change, double step) {
    return algebra.least(
        Steps.eigenvalueFor(step),
        block ->
            AlbertFrame.of(scaledPoints[block].inverseQuadraticRoot(algebra.read(change, block)))
                .values()[0]);
  }

  @Override
  public void scaleColumns(Tensor matrix) {
    operator.scaleColumns(matrix);
  }

  @Override
  public SchurShare schurShare(SparseMatrix a, SchurSink sink) {
    return operator.schurShare(a, sink);
  }
}
