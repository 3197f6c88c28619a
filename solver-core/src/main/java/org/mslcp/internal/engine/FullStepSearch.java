package org.mslcp.internal.engine;

import org.jspecify.annotations.Nullable;
import org.mslcp.internal.check.Verdict;
import org.mslcp.internal.method.FullStep;
import org.mslcp.internal.model.GeneralModel;
import org.mslcp.internal.model.Model;

/** A solve by the full-step method: finds a centred point, and follows the path from it. */
final class FullStepSearch {

  private final Course course;
  private final Model model;
  private final Budget budget;
  private final Monitor monitor;

  FullStepSearch(Course course) {
    this.course = course;
    model = course.task().model();
    budget = course.budget();
    monitor = course.monitor();
  }

  /** The paper's iterates survive scaling, but no other reduction. */
  Rig rig() {
    return new Rig(Presolved.lightly(model), false, course.facilities(), course.stopwatch());
  }

  /** Solves from a strictly feasible start, or from none. */
  Verdict run(double @Nullable [] start) {
    if (start != null) {
      course.checker().requireStrictlyFeasible(start);
    }
    Rig rig = rig();
    ScaledError scaled = course.scaled(rig);
    FullStep method = rig.fullStep();
    budget.allowFurther(Integer.MAX_VALUE);
    FullStep.Search found =
        method.findStart(
            start == null ? null : rig.form().apply(start),
            (point, step) -> monitor.record(point, step, scaled));
    if (found == FullStep.Search.CENTRED && !monitor.isSolved()) {
      // x's exceeds rμ by up to a quarter, and μ is lowered only after each step.
      double epsilon =
          course.options().tolerance()
              / 2
              * Math.min(scaled.gapFloor(), course.checker().gapUnit() / rig.form().gapScale());
      budget.allowFurther(method.iterationBound(epsilon));
      method.followPath(
          (point, step) -> monitor.record(point, step, scaled) && !monitor.isSolved());
    }
    method.release();
    rig.release();
    if (model instanceof GeneralModel general
        && Definiteness.isNotMonotone(general.matrix(), !monitor.isSolved(), course.facilities())) {
      course.notes().add("M is not monotone, so the full-step method has no guarantee");
    }
    return found == FullStep.Search.NO_INTERIOR_POINT && !monitor.isSolved()
        ? withoutInterior(rig.form())
        : monitor.conclude();
  }

  /** The default method may still prove infeasibility; an answer from it is not what was asked. */
  private Verdict withoutInterior(Presolved form) {
    Verdict own = monitor.conclude();
    budget.allowFurther();
    new Search(course).runAndRelease(form, true);
    Verdict other = monitor.conclude();
    if (other.outcome().isCertificate()) {
      course
          .notes()
          .add("no interior point was found; the certificate is the predictor-corrector method's");
      return other;
    }
    course
        .notes()
        .add(
            "no interior point was found; the full-step method needs one, and the default method does not");
    return new Verdict(budget.reason(), own.u(), own.error());
  }
}
