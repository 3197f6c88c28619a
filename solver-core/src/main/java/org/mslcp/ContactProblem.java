package org.mslcp;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.boundary.Arguments;
import org.mslcp.internal.formulation.CoulombTask;
import org.mslcp.internal.model.ContactSystem;
import org.mslcp.internal.problem.ContactForm;

/**
 * Frictional contact, in FCLIB's terms. Each contact has a force r and a relative velocity u of two
 * or three components, the normal one first, which obey a {@link FrictionLaw}.
 *
 * <ul>
 *   <li>Local form: u = Wr + Vl + q, with equations V'r + Rl + s = 0.
 *   <li>Global form: Mv = Hr + Gl + f and u = H'v + w, with equations G'v + b = 0. It is solved as
 *       it stands, so it stays sparse.
 * </ul>
 *
 * <p>The equations are optional. W may be singular, and a coefficient of friction may be zero.
 */
public final class ContactProblem implements Problem {
  private final ContactForm form;

  private ContactProblem(ContactForm form) {
    this.form = form;
  }

  /** Returns a builder of the local form, with Delassus matrix W and free velocity q. */
  public static Builder local(Matrix w, double[] q) {
    double[] offset = Arguments.finiteCopy(q, "q");
    Arguments.shape(Arguments.present(w, "W"), offset.length, offset.length, "W");
    return new Builder(ContactSystem.local(w.entries(), offset));
  }

  /** Returns a builder of the global form, with mass matrix M. */
  public static Builder global(Matrix m, Matrix h, double[] f, double[] w) {
    double[] force = Arguments.finiteCopy(f, "f");
    double[] offset = Arguments.finiteCopy(w, "w");
    Arguments.shape(Arguments.present(m, "M"), force.length, force.length, "M");
    Arguments.shape(Arguments.present(h, "H"), force.length, offset.length, "H");
    return new Builder(ContactSystem.global(m.entries(), h.entries(), force, offset));
  }

  /** Returns the law of friction. */
  public FrictionLaw law() {
    return form.law();
  }

  /** Returns the same problem under a law. */
  public ContactProblem withLaw(FrictionLaw law) {
    return new ContactProblem(
        new ContactForm(form.contacts(), form.keys(), Arguments.present(law, "law")));
  }

  /** Returns the number of contacts. */
  public int contacts() {
    return form.contacts().friction().length;
  }

  /** Returns the number of components of a force: 2 or 3. */
  public int dimension() {
    return form.contacts().dimension();
  }

  /** Returns a copy of each contact's coefficient μ. */
  public double[] friction() {
    return form.contacts().friction().clone();
  }

  /** Returns the matrices that were given, by their names above: W, V and R, or M, H and G. */
  public Map<String, Matrix> matrices() {
    return form.contacts().system().parts().entrySet().stream()
        .collect(
            Collectors.toUnmodifiableMap(Map.Entry::getKey, entry -> new Matrix(entry.getValue())));
  }

  /** Returns copies of the vectors that were given, by their names: q and s, or f, w and b. */
  public Map<String, double[]> vectors() {
    return form.contacts().system().vectors().entrySet().stream()
        .collect(
            Collectors.toUnmodifiableMap(Map.Entry::getKey, entry -> entry.getValue().clone()));
  }

  /** Returns whether this is the global form. */
  public boolean isGlobal() {
    return form.contacts().system().global();
  }

  /**
   * Returns the convex relaxation, which {@link FrictionLaw#RELAXED} asks for. Its x is the forces,
   * with tangential ones divided by μ or, for μ = 0, left out; its y is v and then l.
   */
  public ComplementarityProblem complementarity() {
    return new ComplementarityProblem(form.relaxation());
  }

  /** Returns the cones of {@link #complementarity}. */
  @Override
  public List<Cone> cones() {
    return complementarity().cones();
  }

  ContactForm form() {
    return form;
  }

  /** Collects the rest of a problem. The coefficients of friction are required. */
  public static final class Builder {
    private final ContactSystem unconstrained;
    private ContactSystem system;
    private int dimension = 3;
    private double @Nullable [] friction;
    private long @Nullable [] keys;
    private FrictionLaw law = FrictionLaw.COULOMB;

    private Builder(ContactSystem system) {
      unconstrained = system;
      this.system = system;
    }

    /** Sets the number of components of a force: 2, or by default 3. */
    public Builder dimension(int dimension) {
      Arguments.require(
          dimension == 2 || dimension == 3, "dimension", "must be 2 or 3, not " + dimension);
      this.dimension = dimension;
      return this;
    }

    /** Sets each contact's coefficient μ, or one for them all. */
    public Builder friction(double... mu) {
      friction = Arguments.nonnegativeCopy(mu, "mu");
      return this;
    }

    /**
     * Sets a distinct number of the caller's for each contact, such as one made from its two
     * bodies. The solution's {@linkplain Solution#unknowns unknowns} carry them, and as a start of
     * another problem with keys, give each force to the contact with the same key. New contacts
     * start from zero.
     */
    public Builder keys(long... keys) {
      long[] sorted = Arguments.present(keys, "keys").clone();
      Arrays.sort(sorted);
      for (int k = 1; k < sorted.length; k++) {
        if (sorted[k] == sorted[k - 1]) {
          throw new IllegalArgumentException("keys: " + sorted[k] + " is given twice");
        }
      }
      this.keys = keys.clone();
      return this;
    }

    /** Sets the equations of the local form. */
    public Builder equations(Matrix v, Matrix r, double[] s) {
      Arguments.require(!system.global(), "equations", "the global form takes G and b");
      double[] offset = Arguments.finiteCopy(s, "s");
      Arguments.shape(Arguments.present(v, "V"), system.forces(), offset.length, "V");
      Arguments.shape(Arguments.present(r, "R"), offset.length, offset.length, "R");
      system = unconstrained.withLocalEquations(v.entries(), r.entries(), offset);
      return this;
    }

    /** Sets the equations of the global form. */
    public Builder equations(Matrix g, double[] b) {
      Arguments.require(system.global(), "equations", "the local form takes V, R and s");
      double[] offset = Arguments.finiteCopy(b, "b");
      Arguments.shape(Arguments.present(g, "G"), system.bodies(), offset.length, "G");
      system = unconstrained.withGlobalEquations(g.entries(), offset);
      return this;
    }

    /** Sets the law. The default is Coulomb's. */
    public Builder law(FrictionLaw law) {
      this.law = Arguments.present(law, "law");
      return this;
    }

    /**
     * Returns the problem.
     *
     * @throws IllegalArgumentException if the coefficients are missing or the sizes disagree
     */
    public ContactProblem build() {
      double[] mu = Arguments.present(friction, "mu");
      if (mu.length == 1 && system.forces() % dimension == 0) {
        double common = mu[0];
        mu = new double[system.forces() / dimension];
        Arrays.fill(mu, common);
      }
      Arguments.require(
          (long) mu.length * dimension == system.forces(),
          "mu",
          mu.length
              + " contacts of dimension "
              + dimension
              + " do not make "
              + system.forces()
              + " components of force");
      if (keys != null) {
        Arguments.length(keys.length, mu.length, "keys");
      }
      return new ContactProblem(new ContactForm(new CoulombTask(system, dimension, mu), keys, law));
    }
  }
}
