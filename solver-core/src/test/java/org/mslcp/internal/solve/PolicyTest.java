package org.mslcp.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mslcp.StopReason;
import org.mslcp.internal.solve.Candidate.Grade;

/**
 * Each row gives a problem's traits and how every attempt but polishing ends, and then all attempts
 * that follow from those. An attempt is written as its form and start, with ! if it is careful.
 * UNITS stands for the attempts in other units.
 */
class PolicyTest {
  private static final String OTHER_UNITS =
      "rescaled/homogeneous! balanced/homogeneous! rescaled/interior!";

  private record Given(Set<String> words) implements Traits {
    boolean has(String word) {
      return words.contains(word);
    }

    @Override
    public Choice choice() {
      List<MethodKind> methods =
          has("paper")
              ? List.of(MethodKind.FULL_STEP)
              : has("trial")
                  ? List.of(MethodKind.SPLITTING, MethodKind.PREDICTOR_CORRECTOR)
                  : has("splitting")
                      ? List.of(MethodKind.SPLITTING)
                      : has("low-rank")
                          ? List.of(MethodKind.LOW_RANK)
                          : List.of(MethodKind.PREDICTOR_CORRECTOR);
      return new Choice(methods, 1, "");
    }

    @Override
    public boolean isProgram() {
      return has("linear") || has("quadratic");
    }

    @Override
    public boolean isPolyhedral() {
      return has("orthant");
    }

    @Override
    public boolean suitsGeneralStrategies() {
      return !isProgram();
    }

    @Override
    public boolean hasMovableOrigin() {
      return has("free");
    }

    @Override
    public boolean hasGuess() {
      return has("guess");
    }

    @Override
    public boolean isPrepared() {
      return has("prepared");
    }

    @Override
    public boolean suitsActiveSets() {
      return has("pivots");
    }

    @Override
    public boolean isFasterWithTauHeld(PlannedAttempt.Form form) {
      return has("linear");
    }

    @Override
    public boolean isRestatedByPresolve() {
      return has("restated");
    }

    @Override
    public boolean isFasterDecomposed() {
      return has("decomposable");
    }

    @Override
    public boolean isNotMonotone() {
      return has("nonmonotone");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          linear                       | CONVERGED         | 0    | presolved/interior
          quadratic                    | CERTIFICATE       | 1    | presolved/homogeneous
          linear                       | SLOW_PROGRESS     | 1    | presolved/interior presolved/homogeneous! UNITS
          linear restated              | SLOW_PROGRESS     | 1e-6 | presolved/interior presolved/homogeneous! scaled/interior! scaled/homogeneous! UNITS
          quadratic                    | SLOW_PROGRESS     | 1    | presolved/homogeneous feasibility/homogeneous! presolved/interior! UNITS
          quadratic                    | SLOW_PROGRESS     | 1e-6 | presolved/homogeneous presolved/interior! UNITS
          linear costly                | SLOW_PROGRESS     | 5e-7 | presolved/interior
          linear                       | ITERATION_LIMIT   | 1    | presolved/interior
          linear guess                 | CONVERGED         | 0    | reversible/guess
          linear guess                 | UNUSABLE_START    | 1e-6 | reversible/guess presolved/interior presolved/homogeneous! UNITS
          linear guess decomposable    | CONVERGED         | 0    | presolved/interior
          prepared guess               | SLOW_PROGRESS     | 1e-6 | reversible/guess reversible/homogeneous reversible/interior! UNITS
          prepared linear              | SLOW_PROGRESS     | 1e-6 | reversible/interior reversible/homogeneous! presolved/interior presolved/homogeneous! UNITS
          prepared guess pivots        | CONVERGED         | 0    | given/guess!
          prepared guess pivots        | SLOW_PROGRESS     | 1e-6 | given/guess! reversible/guess reversible/homogeneous reversible/interior! UNITS
          prepared guess pivots named  | CONVERGED         | 0    | reversible/guess
          guess pivots unpolished      | CONVERGED         | 0    | reversible/guess
          orthant polish               | CONVERGED         | 0    | presolved/homogeneous polishing
          orthant                      | CONVERGED         | 0    | presolved/homogeneous polishing
          uneven                       | SLOW_PROGRESS     | 0    | presolved/homogeneous weighted/guess! weighted/guess!
          drifted free                 | SLOW_PROGRESS     | 0    | presolved/homogeneous feasibility/homogeneous! recentred/homogeneous!
          uneven free                  | SLOW_PROGRESS     | 0    | presolved/homogeneous recentred/homogeneous! weighted/guess! weighted/guess!
          uneven linear free           | SLOW_PROGRESS     | 0    | presolved/interior recentred/homogeneous!
          uneven linear                | SLOW_PROGRESS     | 0    | presolved/interior
          uneven orthant slow          | CONVERGED         | 0    | presolved/homogeneous polishing presolved/homogeneous! weighted/guess! weighted/guess!
          orthant slow                 | CONVERGED         | 0    | presolved/homogeneous
          orthant unpolished           | CONVERGED         | 0    | presolved/homogeneous
          orthant linear               | CONVERGED         | 0    | presolved/interior
          orthant polish               | CERTIFICATE       | 1    | presolved/homogeneous
          polish                       | CONVERGED         | 0    | presolved/homogeneous
          orthant nonmonotone          | ITERATION_LIMIT   | 1    | presolved/homogeneous polishing
          nonmonotone slow             | SLOW_PROGRESS     | 1e-5 | presolved/homogeneous presolved/interior! UNITS reweighted/homogeneous! reweighted/scattered!
          paper                        | NUMERICAL_FAILURE | 1    | full-step/interior!
          paper guess                  | CONVERGED         | 0    | full-step/guess!
          paper linear                 | NO_INTERIOR_POINT | 1e-6 | full-step/interior! scaled/interior scaled/homogeneous!
          splitting                    | SLOW_PROGRESS     | 1    | splitting/origin
          splitting guess              | CONVERGED         | 0    | splitting/guess
          splitting orthant            | CONVERGED         | 0    | splitting/origin
          splitting orthant polish     | CONVERGED         | 0    | splitting/origin polishing
          low-rank linear              | SLOW_PROGRESS     | 1e-6 | restricted/origin
          trial linear                 | CONVERGED         | 0    | splitting/origin
          trial linear                 | CERTIFICATE       | 1    | splitting/origin
          trial linear                 | SLOW_PROGRESS     | 1    | splitting/origin presolved/interior presolved/homogeneous! UNITS
          trial linear                 | SLOW_PROGRESS     | 1e-5 | splitting/origin reversible/guess presolved/interior presolved/homogeneous! UNITS
          trial linear decomposable    | SLOW_PROGRESS     | 1e-5 | splitting/origin presolved/interior presolved/homogeneous! UNITS
          """)
  void choosesTheseAttempts(String traits, StopReason reason, double error, String expected) {
    Given given = new Given(Set.of(traits.split(" ")));
    Options options =
        new Options(
            given.has("pivots") && !given.has("named") ? null : given.choice(),
            given.has("polish")
                ? Options.Polishing.ALWAYS
                : given.has("unpolished") ? Options.Polishing.NEVER : Options.Polishing.IF_CHEAP,
            1e-7);
    double nanos = given.has("costly") ? 1e10 : given.has("slow") ? 1e8 : 1e4;
    List<Trial> trials = new ArrayList<>();
    Standing standing = new Standing(Grade.INACCURATE, false, 1, false, false, false, true);
    Optional<PlannedAttempt> next = new Policy(given, options, trials, standing).next();
    while (next.isPresent()) {
      trials.add(
          new Trial(
              next.get(),
              next.get().method() == MethodKind.POLISHING ? StopReason.SLOW_PROGRESS : reason,
              10,
              nanos));
      assertThat(trials).hasSizeLessThan(20);
      boolean converged = reason == StopReason.CONVERGED;
      standing =
          new Standing(
              given.has("uneven") || given.has("drifted")
                  ? Grade.SOUND
                  : converged ? Grade.FINAL : Grade.INACCURATE,
              reason == StopReason.CERTIFICATE,
              error,
              given.has("uneven"),
              given.has("drifted"),
              given.has("drifted"),
              reason != StopReason.ITERATION_LIMIT);
      next = new Policy(given, options, trials, standing).next();
    }
    assertThat(trials.stream().map(PolicyTest::name).collect(Collectors.joining(" ")))
        .isEqualTo(expected.replace("UNITS", OTHER_UNITS));
  }

  private static String name(Trial trial) {
    PlannedAttempt attempt = trial.attempt();
    String form =
        attempt.method() == MethodKind.FULL_STEP
            ? "full-step"
            : attempt.method() == MethodKind.SPLITTING ? "splitting" : attempt.form().name();
    return attempt.method() == MethodKind.POLISHING
        ? "polishing"
        : (form + "/" + attempt.start() + (attempt.careful() ? "!" : "")).toLowerCase(Locale.ROOT);
  }
}
