package org.mslcp;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.boundary.Arguments;
import org.mslcp.internal.problem.OperatorData;
import org.mslcp.internal.problem.Session;

/**
 * A {@link ComplementarityProblem} whose M is an {@link Operator}, and is never stored unless it is
 * small. {@link Algorithm#SPLITTING} solves it, if M is monotone.
 *
 * <p>Solving or verifying throws {@link IllegalArgumentException} if a function of the user's
 * throws, returns a number that is not finite, or fails a random test of what it should be.
 */
public final class OperatorProblem implements Problem {
  /**
   * Solves with M plus a multiple of the identity. It is called as an {@link Operator.Function} is.
   */
  @FunctionalInterface
  public interface Resolvent {
    /**
     * Writes the z with shift·z + Mz = v to a vector of zeros. The shift is positive, and seldom
     * changes.
     */
    void solve(double shift, ConeVector v, ConeVector z);
  }

  private final List<Cone> cones;
  private final int free;
  private final Operator operator;
  private final double[] offset;
  private final @Nullable Resolvent resolvent;
  private final boolean exact;

  private OperatorProblem(Builder builder) {
    cones = builder.cones;
    free = builder.free;
    operator = Arguments.present(builder.operator, "operator");
    offset = Arguments.present(builder.offset, "offset");
    resolvent = builder.resolvent;
    exact = builder.exact;
    int size = Arguments.dimension(cones, free);
    Arguments.require(
        operator.size() == size, "operator", "has size " + operator.size() + ", but needs " + size);
    Arguments.length(offset.length, size, "offset");
  }

  /** Returns a builder with no cones and no free unknowns. */
  public static Builder builder() {
    return new Builder();
  }

  @Override
  public List<Cone> cones() {
    return cones;
  }

  /** Returns the number of free unknowns, which follow the cones' coordinates. */
  public int free() {
    return free;
  }

  /** Returns M. */
  public Operator operator() {
    return operator;
  }

  /** Returns a copy of q. */
  public double[] offset() {
    return offset.clone();
  }

  /**
   * Returns the same problem with M stored, which takes a product for each of its columns.
   *
   * @throws ResourceException if the entries do not fit in memory
   */
  public ComplementarityProblem complementarity() {
    OperatorData data = data();
    return new ComplementarityProblem(Session.once(Settings.defaults(), data, data::stored));
  }

  OperatorData data() {
    return new OperatorData(
        Cone.blocks(cones, free),
        operator.terms(),
        offset,
        resolvent,
        exact,
        () -> new ConeVector(cones, offset.length));
  }

  /** Collects the parts of a problem. The operator and the offset are required. */
  public static final class Builder {
    private List<Cone> cones = List.of();
    private int free;
    private @Nullable Operator operator;
    private double @Nullable [] offset;
    private @Nullable Resolvent resolvent;
    private boolean exact;

    private Builder() {}

    /** Sets the cones, in the order of their coordinates. */
    public Builder cones(Cone... cones) {
      return cones(Arrays.asList(Arguments.present(cones, "cones")));
    }

    /** Sets the cones, in the order of their coordinates. */
    public Builder cones(List<Cone> cones) {
      this.cones = Arguments.symmetricCones(cones);
      return this;
    }

    /** Sets the number of free unknowns; the last rows of M are as many equations. */
    public Builder free(int free) {
      Arguments.require(free >= 0, "free", "must not be negative, but is " + free);
      this.free = free;
      return this;
    }

    /** Sets M. */
    public Builder operator(Operator operator) {
      this.operator = Arguments.present(operator, "operator");
      return this;
    }

    /** Sets q. */
    public Builder offset(double... offset) {
      this.offset = Arguments.finiteCopy(offset, "offset");
      return this;
    }

    /**
     * Sets an exact solver, which spares each iteration a few products with M. It replaces any
     * preconditioner.
     */
    public Builder resolvent(Resolvent resolvent) {
      this.resolvent = Arguments.present(resolvent, "resolvent");
      exact = true;
      return this;
    }

    /** Sets an approximate solver, which must be linear in v. It replaces any resolvent. */
    public Builder preconditioner(Resolvent preconditioner) {
      resolvent = Arguments.present(preconditioner, "preconditioner");
      exact = false;
      return this;
    }

    /**
     * Returns the problem.
     *
     * @throws IllegalArgumentException if a part is missing or the sizes disagree
     */
    public OperatorProblem build() {
      return new OperatorProblem(this);
    }
  }
}
