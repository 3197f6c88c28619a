package org.mslcp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mslcp.io.FclibData.slidingBlock;
import static org.mslcp.io.FclibData.stickingBlock;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.mslcp.ContactProblem;
import org.mslcp.ContactSolution;
import org.mslcp.FrictionLaw;
import org.mslcp.Solver;
import org.mslcp.Status;

class FclibTest extends FileFixture {
  private int saved;

  private Path save(FclibData data) {
    return data.save(folder.resolve(saved++ + ".hdf5"));
  }

  private ContactProblem read(FclibData data) throws IOException {
    return (ContactProblem) ProblemFile.read(save(data)).problem();
  }

  private static ContactSolution solve(ProblemFile file) {
    ContactSolution solution = (ContactSolution) Solver.create().solve(file.problem());
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    return solution;
  }

  private static void assertNear(double[] actual, double... expected) {
    assertThat(actual).containsExactly(expected, within(1e-5));
  }

  @Test
  void slidesUnderEitherLawAsTheClosedFormsSay() throws IOException {
    Path path = sample("sliding-block.hdf5");
    ContactSolution coulomb = solve(ProblemFile.read(path));
    ContactSolution relaxed =
        solve(ProblemFile.read(path, ReadOptions.defaults().withFriction(FrictionLaw.RELAXED)));

    assertNear(relaxed.forces(), 2.8, -1.4);
    assertNear(relaxed.velocities(), 0.8, 1.6);
    assertNear(coulomb.forces(), 2, -1);
    assertNear(coulomb.velocities(), 0, 2);
  }

  @Test
  void sticksInTheGlobalForm() throws IOException {
    ContactSolution solution = solve(ProblemFile.read(sample("sticking-block.hdf5")));

    assertNear(solution.forces(), 10, -1, -2);
    assertNear(solution.bodyVelocities(), 0, 0, 0);
  }

  @Test
  void readsTheEquationsOfBothForms() throws IOException {
    // The contact sticks, so r_T + l + 3 = 0, and the equation is r_T + 2l + 5.5 = 0.
    FclibData local =
        slidingBlock()
            .matrix("V", new double[][] {{0}, {1}})
            .matrix("R", new double[][] {{2}})
            .reals("vectors/s", 5.5);
    FclibData global =
        stickingBlock().matrix("G", new double[][] {{0}, {0}, {1}}).reals("vectors/b", -1);
    ContactSolution held = solve(ProblemFile.read(save(local)));
    ContactSolution lifted = solve(ProblemFile.read(save(global.reals("vectors/mu", 0))));

    assertNear(held.forces(), 2, -0.5);
    assertNear(held.multipliers(), -2.5);
    assertNear(lifted.bodyVelocities(), 0.5, 1, 1);
    assertNear(lifted.multipliers(), 12);
  }

  @Test
  void readsOneMatrixFromEveryLayoutAndIgnoresSpareEntries() throws IOException {
    FclibData base = slidingBlock().reals("vectors/mu", 1);
    base.reals("W/x", 1, 1, 1, 3, Double.NaN);
    double[][] expected = {{1, 2}, {0, 3}};

    base.integers("W/nz", 4).integers("W/i", 0, 0, 0, 1, -7).integers("W/p", 0, 1, 1, 1);
    assertThat(dense(read(base).complementarity().matrix())).isDeepEqualTo(expected);
    base.integers("W/nz", -1).integers("W/p", 0, 1, 4);
    assertThat(dense(read(base).complementarity().matrix())).isDeepEqualTo(expected);
    base.integers("W/nz", -2).with("W/p", new long[] {0, 3, 4}).integers("W/i", 0, 1, 1, 1);
    assertThat(dense(read(base).complementarity().matrix())).isDeepEqualTo(expected);
    assertThat(dense(read(base.packed()).complementarity().matrix())).isDeepEqualTo(expected);
  }

  @Test
  void mirrorsAMassMatrixThatHoldsOnlyItsUpperTriangle() throws IOException {
    ProblemFile upper =
        ProblemFile.read(
            save(stickingBlock().matrix("M", new double[][] {{2, 1, 0}, {0, 2, 0}, {0, 0, 2}})));
    ProblemFile whole =
        ProblemFile.read(
            save(stickingBlock().matrix("M", new double[][] {{2, 1, 0}, {1, 2, 0}, {0, 0, 2}})));

    assertThat(dense(((ContactProblem) upper.problem()).complementarity().matrix()))
        .isDeepEqualTo(dense(((ContactProblem) whole.problem()).complementarity().matrix()));
    assertThat(upper.warnings()).singleElement().asString().contains("mirrored");
    assertThat(whole.warnings()).isEmpty();
  }

  @Test
  void refusesBadDataByItsPath() {
    assertRefused(
        save(slidingBlock().without("vectors/q")), 0, "/fclib_local/vectors/q is missing");
    assertRefused(save(slidingBlock().integers("spacedim", 4)), 0, "spacedim must be 2 or 3");
    assertRefused(save(slidingBlock().reals("vectors/mu", -1)), 0, "mu[0] must not be negative");
    assertRefused(save(slidingBlock().reals("vectors/q", 1)), 0, "q has length 1");
    assertRefused(save(slidingBlock().reals("vectors/q", 1, Double.NaN)), 0, "q[1] must be finite");
    assertRefused(save(slidingBlock().with("vectors/q", "text")), 0, "must hold real numbers");
    assertRefused(save(slidingBlock().integers("W/m", 2_000_000_000)), 0, "W is 2000000000 x 2");
    assertRefused(save(slidingBlock().integers("W/nz", 2_000_000_000)), 0, "i ends too early");
    assertRefused(save(slidingBlock().integers("W/nz", -3)), 0, "nz must be a count");
    assertRefused(save(slidingBlock().integers("W/i", 0, 2)), 0, "i[1] must be a whole number");
    assertRefused(
        save(slidingBlock().integers("W/nz", -1).integers("W/p", 0, 2, 1)), 0, "W/p[2] must be");
    assertRefused(save(new FclibData("fclib_global_rolling").integers("a", 1)), 0, "rolling");
  }

  @Test
  void refusesDataThatWouldGoUnreadButNotNotes() throws IOException {
    assertRefused(save(slidingBlock().reals("vectors/mu_r", 0.1)), 0, "vectors/mu_r is no part");
    assertRefused(save(slidingBlock().reals("vectors/s", 1)), 0, "vectors/s is no part");
    assertRefused(save(stickingBlock().reals("vectors/b", 1)), 0, "vectors/b is no part");
    assertRefused(
        save(slidingBlock().matrix("G", new double[][] {{1}})), 0, "/fclib_local/G is no part");

    FclibData noted =
        slidingBlock().with("info/title", "a").reals("W/cond", 1).reals("vectors/mu_r", 0);
    assertThat(read(noted.integers("bodies", 1)).contacts()).isEqualTo(1);
  }

  @Test
  void refusesOtherAndCutOffFiles() throws IOException {
    byte[] bytes = Files.readAllBytes(sample("sliding-block.hdf5"));
    assertRefused(save("cut.hdf5", Arrays.copyOf(bytes, bytes.length / 2)), 0, "cut off");
    assertRefused(save(new FclibData("weather").integers("a", 1)), 0, "not FCLIB's");
  }

  @Test
  void refusesALawOfFrictionForOtherFormats() {
    ReadOptions options = ReadOptions.defaults().withFriction(FrictionLaw.RELAXED);
    assertThatThrownBy(() -> ProblemFile.read(sample("max-cut.dat-s"), options))
        .hasMessageContaining("only for FCLIB");
  }
}
