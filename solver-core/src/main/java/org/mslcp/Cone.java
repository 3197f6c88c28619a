package org.mslcp;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.model.Block;

/**
 * One factor of a product of cones. In these coordinates the trace inner product of every cone is
 * the plain dot product.
 */
public final class Cone {
  /** The largest order of a real matrix cone, so that a whole matrix fits in one array. */
  private static final int MAX_ORDER = 32_000;

  /** Likewise, with two reals for an entry. */
  private static final int MAX_HERMITIAN_ORDER = 22_000;

  /** Likewise, for the complex matrix of twice the order that stands for a quaternion one. */
  private static final int MAX_QUATERNION_ORDER = 11_000;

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
    PSD,
    /**
     * Complex Hermitian positive semidefinite matrices: the lower triangle by columns, with one
     * real for a diagonal entry, and the real and imaginary parts, each times √2, for an entry
     * below it.
     */
    HERMITIAN,
    /** Quaternion Hermitian positive semidefinite matrices: likewise, with four reals. */
    QUATERNION,
    /** The squares of Hermitian octonion matrices of order 3: likewise, with eight reals. */
    ALBERT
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

  /**
   * Returns the cone of complex Hermitian positive semidefinite matrices of an order n from 1 to
   * 22,000. It has n² coordinates.
   */
  public static Cone hermitian(int order) {
    return new Cone(Kind.HERMITIAN, order, "order", 1, MAX_HERMITIAN_ORDER);
  }

  /**
   * Returns the cone of quaternion Hermitian positive semidefinite matrices of an order n from 1 to
   * 11,000. It has 2n² − n coordinates. A quaternion is a pair of complex numbers, and pairs
   * multiply by (a, b)(c, d) = (ac − d*b, da + bc*), where * conjugates.
   */
  public static Cone quaternion(int order) {
    return new Cone(Kind.QUATERNION, order, "order", 1, MAX_QUATERNION_ORDER);
  }

  /**
   * Returns the cone of the Albert algebra, which has order 3 and 27 coordinates. An octonion is a
   * pair of quaternions, and pairs multiply by the rule of {@link #quaternion}.
   */
  public static Cone albert() {
    return new Cone(Kind.ALBERT, 3, "order", 3, 3);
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
    return block().dimension();
  }

  /** This cone in the engine's terms. */
  Block block() {
    Block.Shape shape =
        switch (kind) {
          case ZERO -> Block.Shape.ZERO;
          case NONNEGATIVE -> Block.Shape.NONNEGATIVE;
          case SECOND_ORDER -> Block.Shape.SECOND_ORDER;
          case ROTATED_SECOND_ORDER -> Block.Shape.ROTATED;
          case PSD -> Block.Shape.PSD;
          case HERMITIAN -> Block.Shape.HERMITIAN;
          case QUATERNION -> Block.Shape.QUATERNION;
          case ALBERT -> Block.Shape.ALBERT;
        };
    return Block.of(shape, size);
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
