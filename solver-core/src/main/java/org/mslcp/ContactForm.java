package org.mslcp;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Triplets;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.method.sweep.GaussSeidel;
import org.mslcp.internal.outer.CoulombIteration;
import org.mslcp.internal.solve.Result;
import org.mslcp.internal.solve.Task;

/**
 * The convex relaxation of a contact problem, over standard second-order cones: r = Dx and s = Du,
 * with D = diag(1, μ, μ) for each contact. A contact without friction keeps only its normal
 * component.
 */
final class ContactForm implements Form, CoulombIteration.Contacts {
  private final ContactSystem system;
  private final int dimension;
  private final double[] friction;
  private final long @Nullable [] keys;

  /** For each of (r, v, l), its factor in D and, unless that is zero, its place in u. */
  private final double[] factors;

  private final int[] places;

  private final int size;

  /** The relaxation, which sweeps do not need. */
  private volatile @Nullable ComplementarityForm inner;

  private final ContactUnits units;

  ContactForm(ContactSystem system, int dimension, double[] friction, long @Nullable [] keys) {
    this.keys = keys;
    this.system = system;
    this.dimension = dimension;
    this.friction = friction;
    factors = new double[system.offset().length];
    places = new int[factors.length];
    int count = 0;
    for (int k = 0; k < factors.length; k++) {
      factors[k] = k < system.forces() && k % dimension > 0 ? friction[k / dimension] : 1;
      places[k] = factors[k] > 0 ? count++ : -1;
    }
    units = new ContactUnits(system, dimension);
    size = count;
    // Only data near overflow needs its relaxation now, to be refused if that is not finite.
    if (!Double.isFinite(
        Math.pow(Vectors.largest(factors), 2)
            * Math.max(system.matrix().largest(), Vectors.largest(system.offset())))) {
      inner();
    }
  }

  private ComplementarityForm inner() {
    ComplementarityForm known = inner;
    if (known == null) {
      known = new ComplementarityForm(restate());
      inner = known;
    }
    return known;
  }

  private ComplementarityProblem restate() {
    Triplets entries = new Triplets(system.matrix().entries());
    system
        .matrix()
        .scaled(factors, 0, 0)
        .forEach(
            (i, j, value) -> {
              if (places[i] >= 0 && places[j] >= 0) {
                entries.add(places[i], places[j], value);
              }
            });
    SparseMatrix matrix = entries.compress(size, size);
    Arguments.require(
        Double.isFinite(matrix.largest()), "mu", "its products with the matrices are not finite");
    double[] offset = new double[size];
    for (int k = 0; k < factors.length; k++) {
      if (places[k] >= 0) {
        offset[places[k]] = factors[k] * system.offset()[k];
      }
    }
    return ComplementarityProblem.builder()
        .cones(
            Arrays.stream(friction)
                .mapToObj(mu -> mu > 0 ? Cone.secondOrder(dimension) : Cone.nonnegative(1))
                .toList())
        .free(factors.length - system.forces())
        .matrix(new Matrix(matrix))
        .offset(offset)
        .build();
  }

  ContactSystem system() {
    return system;
  }

  @Override
  public int contacts() {
    return friction.length;
  }

  double[] friction() {
    return friction.clone();
  }

  int dimension() {
    return dimension;
  }

  ComplementarityProblem problem() {
    return inner().problem();
  }

  @Override
  public Task task() {
    return inner().task();
  }

  @Override
  public Task relaxation(double[] shifts) {
    Task task = task();
    for (int contact = 0; contact < shifts.length; contact++) {
      task.model().offset()[places[contact * dimension]] += shifts[contact];
    }
    return task;
  }

  @Override
  public int size() {
    return size;
  }

  /**
   * A start with this problem's sizes. Forces go to the contacts with their keys, and velocities
   * that are missing or of other bodies are zero.
   */
  Unknowns fitted(Unknowns start) {
    long[] theirs = start.keys();
    double[] forces = start.x();
    double[] rest = start.y();
    int others = factors.length - system.forces();
    if (keys == null || theirs == null) {
      return rest.length == 0 ? new Unknowns(forces, new double[others]) : start;
    }
    double[] velocities = rest.length == others ? rest : new double[others];
    if (Arrays.equals(keys, theirs)) {
      return new Unknowns(forces, velocities);
    }
    Arguments.length(forces.length, (long) dimension * theirs.length, "forces");
    Map<Long, Integer> known = new HashMap<>(2 * theirs.length);
    for (int contact = 0; contact < theirs.length; contact++) {
      known.put(theirs[contact], contact);
    }
    double[] moved = new double[system.forces()];
    for (int contact = 0; contact < keys.length; contact++) {
      Integer earlier = known.get(keys[contact]);
      if (earlier != null) {
        System.arraycopy(forces, dimension * earlier, moved, dimension * contact, dimension);
      }
    }
    return new Unknowns(moved, velocities);
  }

  /** Tangential forces of contacts without friction are not read. */
  @Override
  public double[] vector(Unknowns unknowns, boolean ray) {
    return reduced(whole(unknowns));
  }

  private double[] reduced(double[] whole) {
    double[] u = new double[size];
    for (int k = 0; k < whole.length; k++) {
      if (places[k] >= 0) {
        u[places[k]] = whole[k] / factors[k];
      }
    }
    return u;
  }

  private double[] whole(Unknowns unknowns) {
    return Vectors.join(
        unknowns.sized(system.forces(), factors.length - system.forces()).x(), unknowns.y());
  }

  /** (r, v, l). */
  private double[] whole(double[] u) {
    double[] whole = new double[factors.length];
    Arrays.setAll(whole, k -> places[k] < 0 ? 0 : factors[k] * u[places[k]]);
    return whole;
  }

  @Override
  public double[] gains() {
    double[] gains = new double[size()];
    for (int k = 0; k < places.length; k++) {
      if (places[k] >= 0) {
        gains[places[k]] = units.gain(k);
      }
    }
    return gains;
  }

  @Override
  public double[] shifts(double[] u) {
    return law(u).shifts();
  }

  @Override
  public void clearIdle(double[] u) {
    for (int k = 0; k < places.length; k++) {
      if (places[k] >= 0 && units.isIdle(k)) {
        u[places[k]] = 0;
      }
    }
  }

  @Override
  public double residual(double[] u) {
    return law(u).residual(units).error();
  }

  @Override
  public Optional<GaussSeidel> sweeps() {
    if (system.forces() + system.bodies() < factors.length) {
      return Optional.empty();
    }
    double[] scales = new double[friction.length];
    Arrays.setAll(scales, contact -> units.mobility(contact) * units.weight(contact * dimension));
    return GaussSeidel.of(
        new GaussSeidel.Problem(
            system.matrix(),
            system.offset(),
            dimension,
            friction,
            scales,
            this::reduced,
            this::whole));
  }

  private CoulombLaw law(double[] u) {
    return new CoulombLaw(system, dimension, friction, whole(u));
  }

  ContactUnits.Miss coulombResidual(Unknowns unknowns) {
    return new CoulombLaw(system, dimension, friction, whole(unknowns)).residual(units);
  }

  @Override
  public Solution solution(Solution.Summary summary, Result result) {
    return solution(summary, result, residual(result.verdict().u()));
  }

  /** Where the Coulomb residual is known. */
  Solution solution(Solution.Summary summary, Result result, double residual) {
    double[] whole = whole(result.verdict().u());
    double[] rows =
        ComplementarityForm.image(system.matrix(), system.offset(), whole, result.isCertificate());
    return new ContactSolution(
        summary,
        new Unknowns(
                Arrays.copyOf(whole, system.forces()),
                Arrays.copyOfRange(whole, system.forces(), whole.length))
            .withKeys(keys),
        system.bodies(),
        Arrays.copyOf(rows, system.forces()),
        residual,
        () -> new CoulombLaw(system, dimension, friction, whole).fclibError());
  }
}
