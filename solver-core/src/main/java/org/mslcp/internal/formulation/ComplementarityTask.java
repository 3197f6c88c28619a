package org.mslcp.internal.formulation;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mslcp.Status;
import org.mslcp.internal.blas.NativeMemory;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.check.ComplementarityChecker;
import org.mslcp.internal.check.Criterion;
import org.mslcp.internal.check.Findings;
import org.mslcp.internal.model.AffineModel;
import org.mslcp.internal.model.Answer;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.OperatorModel;
import org.mslcp.internal.tensor.Backend;
import org.mslcp.internal.tensor.DirectBackend;

/** A complementarity problem whose M is a matrix or an operator. */
public final class ComplementarityTask implements Task {
  private final AffineModel given;
  private final NativeSession session;
  private @Nullable AffineModel stored;

  public ComplementarityTask(AffineModel given, NativeSession session) {
    this.given = given;
    this.session = session;
  }

  @Override
  public int size() {
    return given.size();
  }

  @Override
  public List<Block> blocks() {
    return given.blocks();
  }

  @Override
  public AffineModel model() {
    if (stored == null) {
      NativeMemory.requireHeap(AffineModel.leastHeapBytes(given.size()));
      stored = given instanceof OperatorModel operator ? operator.stored() : given;
    }
    return stored;
  }

  @Override
  public Optional<OperatorModel> operator() {
    return given instanceof OperatorModel operator ? Optional.of(operator) : Optional.empty();
  }

  @Override
  public Criterion criterion(AffineModel model, Backend backend, double tolerance) {
    return new ComplementarityChecker(model, backend);
  }

  @Override
  public Findings verify(Status claim, Answer answer, double tolerance) {
    return new ComplementarityChecker(given, new DirectBackend(session))
        .itemize(claim, answer.u(), tolerance);
  }
}
