package org.mslcp.internal.solve;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.mslcp.Attempt;
import org.mslcp.internal.method.Cost;
import org.mslcp.internal.plan.Variant;

/**
 * The answers that the planner has had about a problem, or about the first of a series, where they
 * are costly.
 */
final class Predictions {
  private final Map<List<?>, Cost> costs = new HashMap<>();
  private double decompositionGain = Double.NaN;
  private boolean neededInteriorPoint;

  Cost cost(Attempt.Method method, Variant form, boolean estimated, Supplier<Cost> answer) {
    return costs.computeIfAbsent(List.of(method, form, estimated), question -> answer.get());
  }

  double decompositionGain(DoubleSupplier answer) {
    decompositionGain = Double.isNaN(decompositionGain) ? answer.getAsDouble() : decompositionGain;
    return decompositionGain;
  }

  boolean hasNeededInteriorPoint() {
    return neededInteriorPoint;
  }

  void noteNeedOfInteriorPoint() {
    neededInteriorPoint = true;
  }
}
