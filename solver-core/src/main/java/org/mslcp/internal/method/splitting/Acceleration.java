package org.mslcp.internal.method.splitting;

import org.mslcp.internal.krylov.Anderson;
import org.mslcp.internal.krylov.Basis;
import org.mslcp.internal.krylov.Gmres;
import org.mslcp.internal.matrix.Vectors;

/**
 * Chooses the next w: by an accelerated Douglas-Rachford step or, where those gain less for their
 * time, by a regularised semismooth Newton step. Either is taken back for a plain step if it fails.
 *
 * <p>The Newton step with the regularisation μ is an implicit Euler step of length 1/μ along the
 * flow of d, so it stands for about that many plain steps.
 */
final class Acceleration {
  private static final double RELAXATION = 1.6;

  /** The accelerated steps before the first Newton step, and the most between two tries. */
  private static final int FIRST_WAIT = 10;

  private static final int LONGEST_WAIT = 200;

  /** Steps that shrink d to this share each are too fast to be worth a try. */
  private static final double FAST = 0.6;

  private static final double FIRST_MU = 0.05;
  private static final double LEAST_MU = 1e-12;

  /** μ falls fast, or slowly, if d is within these multiples of what the Newton step predicted. */
  private static final double WELL_PREDICTED = 1.3;

  private static final double FAIRLY_PREDICTED = 2.5;

  /**
   * Anderson acceleration looks back on so many steps, and GMRES fills its basis at most so often.
   */
  private static final int DEPTH = 10;

  private static final int RESTARTS = 3;

  /** GMRES leaves this share of the Newton system's residual. */
  private static final double FORCING = 0.1;

  /** So many steps in a row may leave d longer than it was at the last good point. */
  private static final int LENIENCE = 2;

  private final NormalMap map;
  private final Anderson anderson;
  private final Gmres gmres;
  private final int mostProducts;

  /** The plain step from the last good point, and the length of d there. */
  private final double[] fallback;

  private double reference = Double.POSITIVE_INFINITY;
  private final double[] work;

  private boolean newton;
  private int failures;
  private double mu = FIRST_MU;

  /** The length of d that the last Newton step's linear model predicts, and that before it. */
  private double predicted;

  private double before;
  private int wait = FIRST_WAIT;

  /** The steps, the length of d and the time since one kind of step took over. */
  private int count;

  private double firstNorm;
  private double firstNanos;

  /** The accelerated steps' last gain in the logarithm of d, for each nanosecond. */
  private double rate;

  Acceleration(NormalMap map, Basis basis, int vectors) {
    this.map = map;
    anderson = new Anderson(basis, Math.min(DEPTH, vectors / 2));
    gmres = new Gmres(basis, vectors - 1);
    mostProducts = RESTARTS * vectors;
    fallback = new double[map.w.length];
    work = new double[map.w.length];
  }

  /** Whether the map's point is no worse than those before it. */
  boolean isGood() {
    return map.norm() <= 1.001 * reference;
  }

  /** Forgets what depends on the units. */
  void restart() {
    reference = Double.POSITIVE_INFINITY;
    count = 0;
    before = 0;
    anderson.clear();
  }

  /** Moves the map's w on from where it was last evaluated. */
  void advance() {
    boolean good = isGood();
    if (newton && before > 0) {
      double ratio = map.norm() / predicted;
      mu =
          !good
              ? 3 * mu
              : ratio < WELL_PREDICTED
                  ? Math.max(LEAST_MU, mu / 4)
                  : ratio < FAIRLY_PREDICTED ? mu / 1.5 : mu;
    }
    before = 0;
    if (!good && (!newton || ++failures > LENIENCE || !Double.isFinite(map.norm()))) {
      Vectors.copy(fallback, map.w);
      reference = Double.POSITIVE_INFINITY;
      anderson.clear();
      if (newton) {
        giveUpNewton();
      }
      return;
    }
    if (good) {
      failures = 0;
      reference = map.norm();
      Vectors.combine(1, map.w, RELAXATION, map.step, fallback);
      choose();
    }
    if (!newton) {
      Vectors.copy(fallback, map.w);
      anderson.accelerate(map.step, map.w);
    } else if (good) {
      takeNewtonStep();
    } else {
      Vectors.addScaled(1, map.step, map.w);
    }
  }

  private void choose() {
    if (count == (newton ? 3 : wait)) {
      double gain = Math.log(firstNorm / map.norm());
      double latest = gain / (map.nanos() - firstNanos);
      if (!newton) {
        rate = latest;
        newton = gain < -count * Math.log(FAST);
      } else if (latest < rate / 2) {
        giveUpNewton();
      } else {
        rate = Math.min(rate, latest) / 1.5;
        wait = FIRST_WAIT;
      }
      count = 0;
    }
    if (count++ == 0) {
      firstNorm = map.norm();
      firstNanos = map.nanos();
    }
  }

  private void giveUpNewton() {
    newton = false;
    count = 0;
    wait = Math.min(LONGEST_WAIT, 2 * wait);
    mu = Math.min(mu, FIRST_MU);
    anderson.clear();
  }

  private void takeNewtonStep() {
    before = map.norm();
    map.preconditionedValue(work);
    double scale = before / Vectors.norm(work);
    gmres.solve((h, out) -> map.jacobianProduct(mu, h, out), work, FORCING, mostProducts, map.step);
    map.charge(gmres.nanos());
    Vectors.addScaled(mu, map.step, work);
    predicted = scale * Vectors.norm(work);
    Vectors.addScaled(1, map.step, map.w);
  }
}
