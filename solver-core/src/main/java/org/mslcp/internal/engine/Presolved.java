package org.mslcp.internal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.mslcp.internal.blas.NativeMemory;
import org.mslcp.internal.model.ConicModel;
import org.mslcp.internal.model.Model;
import org.mslcp.internal.presolve.Arrangement;
import org.mslcp.internal.presolve.Equilibration;
import org.mslcp.internal.presolve.HiddenProgram;
import org.mslcp.internal.presolve.Reduction;
import org.mslcp.internal.presolve.chordal.ChordalDecomposition;
import org.mslcp.internal.presolve.chordal.Components;
import org.mslcp.internal.presolve.linear.ProgramPresolve;

/** A model after all reductions: arranged, equilibrated, and ready for a method. */
final class Presolved implements Reduction {
  private final List<Reduction> reductions = new ArrayList<>();
  private final Arrangement arrangement;
  private final Equilibration equilibration;
  private final boolean program;
  private Model model;

  private Presolved(Model given, List<Function<ConicModel, Reduction>> steps) {
    model = given;
    program = given instanceof ConicModel;
    if (!steps.isEmpty()) {
      add(new HiddenProgram(model));
    }
    for (Function<ConicModel, Reduction> step : steps) {
      if (model instanceof ConicModel conic) {
        add(step.apply(conic));
      }
    }
    arrangement = add(new Arrangement(model));
    equilibration = add(new Equilibration(model));
  }

  /** Only reorders and scales, which leaves the iterates of a Nesterov-Todd method as they are. */
  static Presolved lightly(Model model) {
    return new Presolved(model, List.of());
  }

  /** Also restates a program in whatever smaller or sparser form can be found. */
  static Presolved fully(Model model, NativeMemory memory) {
    return new Presolved(
        model,
        List.of(
            ProgramPresolve::of,
            Components::new,
            conic -> new ChordalDecomposition(conic, memory)));
  }

  @SuppressWarnings("ReferenceEquality") // a reduction that changes nothing returns its model
  private <T extends Reduction> T add(T reduction) {
    if (reduction.reduced() != model) {
      reductions.add(0, reduction);
      model = reduction.reduced();
    }
    return reduction;
  }

  /** The native memory that {@link #restore} takes. */
  long restoreBytes() {
    return reductions.stream()
        .mapToLong(
            step -> step instanceof ChordalDecomposition chordal ? chordal.restoreBytes() : 0)
        .sum();
  }

  /** Whether the given model has an objective. */
  boolean isProgram() {
    return program;
  }

  /** Whether the model was changed beyond order and scale. */
  boolean isRestated() {
    return reductions.size() > 2;
  }

  @Override
  public Model reduced() {
    return model;
  }

  @Override
  public double[] restore(double[] u, double tau) {
    double[] restored = u;
    for (Reduction reduction : reductions) {
      restored = reduction.restore(restored, tau);
    }
    return restored;
  }

  @Override
  public double objective(double reducedObjective) {
    double objective = reducedObjective;
    for (Reduction reduction : reductions) {
      objective = reduction.objective(objective);
    }
    return objective;
  }

  /** The reduced model's u for one of the original, which must not have been restated. */
  double[] apply(double[] u) {
    return equilibration.apply(arrangement.apply(u));
  }

  /** The original's x's over the reduced model's. */
  double gapScale() {
    return equilibration.gapScale();
  }
}
