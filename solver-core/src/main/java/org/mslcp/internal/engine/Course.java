package org.mslcp.internal.engine;

import java.util.ArrayList;
import java.util.List;
import org.mslcp.internal.check.Checker;
import org.mslcp.internal.model.Stopwatch;
import org.mslcp.internal.model.Stopwatch.Stage;
import org.mslcp.internal.newton.Facilities;

/** What all runs of one solve share: the problem, the limits, the best point and the notes. */
record Course(
    Task task,
    Options options,
    Facilities facilities,
    Stopwatch stopwatch,
    Checker checker,
    Budget budget,
    Monitor monitor,
    List<String> notes) {

  static Course begin(
      Task task, Options options, Facilities facilities, Stopwatch stopwatch, Checker checker) {
    Budget budget = new Budget(options, stopwatch, facilities.session()::interrupted);
    Monitor monitor = new Monitor(checker, budget, options.tolerance(), stopwatch);
    return new Course(
        task, options, facilities, stopwatch, checker, budget, monitor, new ArrayList<>());
  }

  Presolved presolveFully() {
    stopwatch.enter(Stage.PRESOLVE);
    return Presolved.fully(task.model(), facilities.session().memory());
  }

  /** A rig for the predictor-corrector method. */
  Rig rig(Presolved form) {
    return new Rig(form, true, facilities, stopwatch);
  }

  ScaledError scaled(Rig rig) {
    return new ScaledError(rig.form(), task.constant());
  }
}
