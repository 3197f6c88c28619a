package org.mslcp.internal.newton;

import java.util.ArrayList;
import java.util.List;
import org.mslcp.internal.model.ConicModel;
import org.mslcp.internal.model.Model;

/** Chooses strategies from their predicted cost. */
public final class Planner {
  private Planner() {}

  /**
   * The cheapest strategy for an arranged model, followed by any safer ones that are affordable if
   * it loses accuracy.
   */
  public static List<Strategy> plan(Model model, boolean anyScaling) {
    List<Strategy> ladder = new ArrayList<>();
    Strategy dense = new DenseStrategy(model);
    if (model instanceof ConicModel program) {
      ladder.add(new SchurStrategy(program, anyScaling));
      if (anyScaling && Boolean.getBoolean("ntfall")) ladder.add(new SchurStrategy(program, false));
      if (dense.order() < Integer.getInteger("dfall", 0)) {
        ladder.add(dense);
      }
    } else {
      ladder.add(dense);
    }
    return ladder;
  }
}
