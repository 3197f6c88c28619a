package org.mslcp.internal.formulation;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mslcp.Cone;
import org.mslcp.Status;
import org.mslcp.internal.boundary.Arguments;
import org.mslcp.internal.check.ContactUnits;
import org.mslcp.internal.check.CoulombLaw;
import org.mslcp.internal.check.Criterion;
import org.mslcp.internal.check.Findings;
import org.mslcp.internal.check.LocalError;
import org.mslcp.internal.check.Verdict;
import org.mslcp.internal.matrix.InverseMass;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.AffineModel;
import org.mslcp.internal.model.Answer;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.ContactSystem;
import org.mslcp.internal.model.GeneralModel;
import org.mslcp.internal.tensor.Backend;

/**
 * A contact problem under Coulomb's law. Its points are (r, v, l), and its model is the convex
 * relaxation. Threads may share it.
 */
public final class CoulombTask implements Task, Criterion {
  private final ContactSystem system;
  private final int dimension;
  private final double[] friction;
  private final ContactUnits units;

  /** Sweeps need no relaxation, and the rounds no inverse. */
  private volatile @Nullable ContactRelaxation relaxation;

  private volatile @Nullable SparseMatrix inverseMass;

  public CoulombTask(ContactSystem system, int dimension, double[] friction) {
    this.system = system;
    this.dimension = dimension;
    this.friction = friction;
    units = new ContactUnits(system, dimension);
    // Only data near overflow needs its relaxation now, to be refused if that is not finite.
    if (!Double.isFinite(
        Math.pow(Vectors.largest(friction), 2)
            * Math.max(system.matrix().largest(), Vectors.largest(system.offset())))) {
      relaxation();
    }
  }

  public ContactSystem system() {
    return system;
  }

  public int dimension() {
    return dimension;
  }

  public double[] friction() {
    return friction;
  }

  public ContactUnits units() {
    return units;
  }

  public ContactRelaxation relaxation() {
    ContactRelaxation known = relaxation;
    if (known == null) {
      known = new ContactRelaxation(system, dimension, friction);
      relaxation = known;
    }
    return known;
  }

  /**
   * That of the bodies, of which the local form has none. Empty if there are equations, or the
   * masses do not fall into small blocks.
   */
  public Optional<SparseMatrix> inverseMass() {
    if (inverseMass == null && system.forces() + system.bodies() == size()) {
      inverseMass = InverseMass.of(system.matrix(), system.forces()).orElse(null);
    }
    return Optional.ofNullable(inverseMass);
  }

  public CoulombLaw law(double[] point) {
    return new CoulombLaw(system, dimension, friction, point);
  }

  /**
   * A copy with zeros on the parts that have no load. Those solve them, where iterates only come
   * near.
   */
  public double[] withoutIdleParts(double[] point) {
    double[] cleared = point.clone();
    for (int k = 0; k < cleared.length; k++) {
      cleared[k] = units.isIdle(k) ? 0 : cleared[k];
    }
    return cleared;
  }

  /** The forces lie in friction cones, which the relaxation makes standard ones. */
  @Override
  public List<Block> blocks() {
    return Collections.nCopies(friction.length, new Block(Cone.Kind.SECOND_ORDER, dimension));
  }

  @Override
  public GeneralModel model() {
    return relaxation().model();
  }

  @Override
  public boolean isAffine() {
    return false;
  }

  @Override
  public Criterion criterion(AffineModel given, Backend backend, double tolerance) {
    return this;
  }

  @Override
  public Findings verify(Status claim, Answer answer, double tolerance) {
    Arguments.require(
        !Verdict.isCertificate(claim),
        "claim",
        "Coulomb's law has no certificate of infeasibility");
    return new Findings(List.of(law(answer.u()).residual(units)), tolerance);
  }

  @Override
  public int size() {
    return system.offset().length;
  }

  @Override
  public double error(double[] u, double enough) {
    return law(u).residual(units).error();
  }

  /** The residual is already that of the worst island, in its own units. */
  @Override
  public LocalError localError(double[] u) {
    return LocalError.NONE;
  }
}
