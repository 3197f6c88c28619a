package org.mslcp.internal.solve;

import java.util.List;
import java.util.Locale;
import org.mslcp.internal.blas.NativeMemory;
import org.mslcp.internal.method.FirstOrderStoppingRule;
import org.mslcp.internal.method.ipm.InteriorPointMethod;

/**
 * Chooses among the methods by their predicted time and memory. How many iterations a matrix-free
 * method needs cannot be predicted, so it gets a trial where that is short beside the
 * interior-point method.
 *
 * @param limited whether the user has set a limit on iterations, which is then meant for an
 *     interior-point method
 */
record Forecast(Formulations forms, boolean limited) {
  static final int INTERIOR_ITERATIONS = 16;

  /** A trial of fewer iterations would not show how fast splitting converges. */
  private static final int TRIAL_ITERATIONS = 30;

  Choice choose() {
    if (forms.isSmall()) {
      return Choice.only(MethodKind.PREDICTOR_CORRECTOR, "the problem is small");
    }
    InteriorPointMethod interior = forms.firstInteriorPointMethod();
    if (!fits(interior)) {
      return Choice.only(
          MethodKind.SPLITTING,
          String.format(
              Locale.ROOT,
              "the interior-point method would need %.1f GiB",
              interior.bytes() / 0x1p30));
    }
    if (limited) {
      return Choice.only(
          MethodKind.PREDICTOR_CORRECTOR, "it fits, and a limit on iterations is set");
    }
    double nanos = INTERIOR_ITERATIONS * interior.iterationNanos();
    double iterations = forms.hasMatrixCones() ? nanos / forms.splittingNanos() : 0;
    if (FirstOrderStoppingRule.TRIAL * iterations < TRIAL_ITERATIONS) {
      return Choice.only(
          MethodKind.PREDICTOR_CORRECTOR, "it fits, and no other method is predicted to be faster");
    }
    return new Choice(
        List.of(MethodKind.SPLITTING, MethodKind.PREDICTOR_CORRECTOR),
        nanos,
        String.format(
            Locale.ROOT,
            "the interior-point method would take as long as %.0f of its iterations, and takes over if it is too slow",
            iterations));
  }

  private static boolean fits(InteriorPointMethod method) {
    return NativeMemory.fits(method.bytes())
        && method.heapBytes() <= Runtime.getRuntime().maxMemory();
  }
}
