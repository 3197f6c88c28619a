package org.mslcp;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One factor of a product of cones. In these coordinates the trace inner product of every cone is
 * the plain dot product.
 */
public final class Cone {
  /** The largest order of a matrix cone. */
  private static final int MAX_ORDER = 32_000;

  /** The kinds of cone. Later releases may add more. */
  public enum Kind {
    /** Equations, among the constraints of a {@link ConicProgram}. */
    ZERO,
    /** Every coordinate is nonnegative. */
    NONNEGATIVE,
    /** x₀ ≥ ‖(x₁, …)‖. */
    SECOND_ORDER,
    /** 2x₀x₁ ≥ ‖(x₂, …)‖², with x₀, x₁ ≥ 0. */
    ROTATED_SECOND_ORDER,
    /**
     * Real positive semidefinite matrices: the lower triangle by columns, with each entry below the
     * diagonal times √2.
     */
    PSD
  }

  private final Kind kind;
  private final int size;

  private Cone(Kind kind, int size, String name, int least, int most) {
    if (size < least) {
      throw new IllegalArgumentException(name + ": must be at least " + least + ", not " + size);
    }
    if (size > most) {
      throw new IllegalArgumentException(name + ": " + size + " exceeds the limit of " + most);
    }
    this.kind = kind;
    this.size = size;
  }

  /** Returns {@code size} equations; only a {@link ConicProgram} takes them. */
  public static Cone zero(int size) {
    return new Cone(Kind.ZERO, size, "size", 0, Arguments.MAX_DIMENSION);
  }

  /** Returns the nonnegative orthant with {@code size} coordinates. */
  public static Cone nonnegative(int size) {
    return new Cone(Kind.NONNEGATIVE, size, "size", 0, Arguments.MAX_DIMENSION);
  }

  /** Returns the second-order cone with {@code size} coordinates, at least 1, the bound first. */
  public static Cone secondOrder(int size) {
    return new Cone(Kind.SECOND_ORDER, size, "size", 1, Arguments.MAX_DIMENSION);
  }

  /** Returns the rotated second-order cone with {@code size} coordinates, at least 2. */
  public static Cone rotatedSecondOrder(int size) {
    return new Cone(Kind.ROTATED_SECOND_ORDER, size, "size", 2, Arguments.MAX_DIMENSION);
  }

  /** Returns the cone of real positive semidefinite matrices of an order from 1 to 32,000. */
  public static Cone psd(int order) {
    return new Cone(Kind.PSD, order, "order", 1, MAX_ORDER);
  }

  /** Returns the kind of this cone. */
  public Kind kind() {
    return kind;
  }

  /** Returns the order of a matrix cone, and the number of coordinates of any other. */
  public int size() {
    return size;
  }

  /** Returns the number of coordinates. */
  public int dimension() {
    return kind == Kind.PSD ? size * (size + 1) / 2 : size;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Cone cone && kind == cone.kind && size == cone.size;
  }

  @Override
  public int hashCode() {
    return 31 * kind.name().hashCode() + size;
  }

  @Override
  public String toString() {
    return kind.name().toLowerCase(Locale.ROOT).replace('_', '-') + "(" + size + ")";
  }
}
