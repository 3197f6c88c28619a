package org.mslcp;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.boundary.Arguments;
import org.mslcp.internal.problem.ComplementarityForm;

/**
 * Find x and s in a cone and a free y with (s, 0) = M(x, y) + q and x's = 0.
 *
 * <p>M need not be symmetric or regular. The methods are sure to work when it is monotone: u'Mu ≥ 0
 * for every u.
 */
public final class ComplementarityProblem implements Problem {
  private final List<Cone> cones;
  private final int free;
  private final Matrix matrix;
  private final double[] offset;
  private final double @Nullable [] start;

  private ComplementarityProblem(Builder builder) {
    cones = builder.cones;
    free = builder.free;
    matrix = Arguments.present(builder.matrix, "matrix");
    offset = Arguments.present(builder.offset, "offset");
    int size = Arguments.dimension(cones, free);
    Arguments.shape(matrix, size, size, "matrix");
    Arguments.length(offset.length, size, "offset");
    if (builder.startX == null) {
      start = null;
    } else {
      Arguments.length(builder.startX.length, size - free, "start x");
      Arguments.length(builder.startY.length, free, "start y");
      start = Arrays.copyOf(builder.startX, size);
      System.arraycopy(builder.startY, 0, start, size - free, free);
    }
  }

  ComplementarityProblem(ComplementarityForm form) {
    cones = form.blocks().stream().limit(form.blocks().size() - 1L).map(Cone::of).toList();
    free = form.free();
    matrix = new Matrix(form.matrix());
    offset = form.offset();
    start = null;
  }

  ComplementarityForm form() {
    return new ComplementarityForm(Cone.blocks(cones, free), matrix.entries(), offset, start);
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
  public Matrix matrix() {
    return matrix;
  }

  /** Returns a copy of q. */
  public double[] offset() {
    return offset.clone();
  }

  /** Returns a copy of the start, x followed by y, if one was given. */
  public Optional<double[]> start() {
    return Optional.ofNullable(start).map(double[]::clone);
  }

  /** Collects the parts of a problem. The matrix and the offset are required. */
  public static final class Builder {
    private List<Cone> cones = List.of();
    private int free;
    private @Nullable Matrix matrix;
    private double @Nullable [] offset;
    private double @Nullable [] startX;
    private double[] startY = {};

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
    public Builder matrix(Matrix matrix) {
      this.matrix = Arguments.present(matrix, "matrix");
      return this;
    }

    /** Sets q. */
    public Builder offset(double... offset) {
      this.offset = Arguments.finiteCopy(offset, "offset");
      return this;
    }

    /**
     * Sets the {@linkplain Solver start} of a solve that is given no other. For {@link
     * Algorithm#FULL_STEP} it must be strictly feasible; the default method takes any guess.
     */
    public Builder start(double[] x, double[] y) {
      startX = Arguments.finiteCopy(x, "start x");
      startY = Arguments.finiteCopy(y, "start y");
      return this;
    }

    /**
     * Returns the problem.
     *
     * @throws IllegalArgumentException if a part is missing or the sizes disagree
     */
    public ComplementarityProblem build() {
      return new ComplementarityProblem(this);
    }
  }
}
