package org.mslcp.internal.formulation;

import java.util.List;
import java.util.Optional;
import org.mslcp.Status;
import org.mslcp.internal.check.Criterion;
import org.mslcp.internal.check.Findings;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.model.AffineModel;
import org.mslcp.internal.model.Answer;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.OperatorModel;
import org.mslcp.internal.tensor.Backend;

/**
 * A problem as the engine is given it, for one solve. What is costly is made when it is first asked
 * for.
 */
public interface Task {
  /** The length of u. */
  int size();

  /** The cones of its answers. */
  List<Block> blocks();

  /** The affine problem that it is, or that stands for it, with its entries stored. */
  AffineModel model();

  /**
   * The same with M as an operator, if it was given so and is too large to store without a reason.
   */
  default Optional<OperatorModel> operator() {
    return Optional.empty();
  }

  /** The P of its minimisation form, if it has an objective. */
  default Optional<SparseMatrix> quadratic() {
    return Optional.empty();
  }

  /** What it adds to a model's objective. */
  default double constant() {
    return 0;
  }

  /** Whether it is the complementarity problem of its {@link #model}. */
  default boolean isAffine() {
    return true;
  }

  /** What measures the points of one of its models, in the given backend's tensors. */
  Criterion criterion(AffineModel given, Backend backend, double tolerance);

  /** Measures an answer from any source, by the test that its {@link #criterion} makes. */
  Findings verify(Status claim, Answer answer, double tolerance);

  /** Frees its native memory. */
  default void release() {}
}
