package org.mslcp.internal.plan;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mslcp.Algorithm;
import org.mslcp.Attempt;
import org.mslcp.Settings;
import org.mslcp.internal.method.MethodType;
import org.mslcp.internal.method.activeset.Pivoting;
import org.mslcp.internal.method.activeset.Polisher;
import org.mslcp.internal.method.facial.OnFace;
import org.mslcp.internal.method.fixedpoint.FixedPoint;
import org.mslcp.internal.method.ipm.FullStep;
import org.mslcp.internal.method.ipm.NonlinearPath;
import org.mslcp.internal.method.ipm.PredictorCorrector;
import org.mslcp.internal.method.josephy.JosephyNewton;
import org.mslcp.internal.method.lowrank.LowRank;
import org.mslcp.internal.method.splitting.Splitting;
import org.mslcp.internal.method.sweep.GaussSeidel;

/** The list of all methods. */
public final class Methods {
  private Methods() {}

  public static MethodType of(Attempt.Method method) {
    return switch (method) {
      case PREDICTOR_CORRECTOR -> PredictorCorrector.TYPE;
      case FULL_STEP -> FullStep.TYPE;
      case POLISHING -> Polisher.TYPE;
      case SPLITTING -> Splitting.TYPE;
      case LOW_RANK -> LowRank.TYPE;
      case ACTIVE_SET -> Pivoting.TYPE;
      case GAUSS_SEIDEL -> GaussSeidel.TYPE;
      case FIXED_POINT -> FixedPoint.TYPE;
      case JOSEPHY_NEWTON -> JosephyNewton.TYPE;
      case FACIAL_REDUCTION -> OnFace.TYPE;
    };
  }

  /** On a tangent, the predictor-corrector method follows the nonlinear problem's own path. */
  public static MethodType of(PlannedAttempt attempt) {
    return attempt.method() == Attempt.Method.PREDICTOR_CORRECTOR
            && attempt.form() == Variant.TANGENT
        ? NonlinearPath.TYPE
        : of(attempt.method());
  }

  /** The method that settings ask for; null if they leave the choice open. */
  public static Attempt.@Nullable Method asked(Settings settings) {
    return settings.algorithm() == Algorithm.AUTO
        ? null
        : Attempt.Method.valueOf(settings.algorithm().name());
  }

  /** The algorithm that a method is, unless it only serves one. */
  public static Optional<Algorithm> algorithm(Attempt.Method method) {
    return Arrays.stream(Algorithm.values())
        .filter(each -> each.name().equals(method.name()))
        .findFirst();
  }
}
