package org.mslcp.benchmarks.stepping;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The projected Gauss-Seidel loop of a physics engine, on one step of a {@link Pile}. It stops when
 * the natural residual of Coulomb's law, in velocities, is small beside the free velocities.
 */
final class PlainSweeps {
  private static final int MOST_SWEEPS = 20_000;
  private static final int CHECK_EVERY = 10;

  private final List<Pile.Contact> contacts;
  private final double[] velocities;
  private final double[][] impulses;
  private final double[][] mobilities;
  private final double size;

  PlainSweeps(List<Pile.Contact> contacts, double[] free, Map<Long, double[]> start) {
    this.contacts = contacts;
    velocities = free;
    impulses = new double[contacts.size()][3];
    mobilities = new double[contacts.size()][3];
    double squares = 0;
    for (int k = 0; k < impulses.length; k++) {
      for (int row = 0; row < 3; row++) {
        double[] weights = contacts.get(k).jacobian()[row];
        for (int column = 0; column < weights.length; column++) {
          mobilities[k][row] += weights[column] * weights[column] / Pile.mass(column);
        }
        // As in the solver's own residual, a gap is no load.
        squares +=
            Math.pow(velocity(k, row) - (row == 0 ? Math.max(0, contacts.get(k).drift()) : 0), 2);
      }
    }
    size = Math.sqrt(squares);
    for (int k = 0; k < impulses.length; k++) {
      double[] known = start.get(contacts.get(k).key());
      for (int row = 0; known != null && row < 3; row++) {
        set(k, row, known[row]);
      }
    }
  }

  /** Returns whether it met the tolerance. */
  boolean solve(double tolerance) {
    for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      if (sweep % CHECK_EVERY == 1 && residual() <= tolerance) {
        return true;
      }
      for (int k = 0; k < impulses.length; k++) {
        set(k, 0, Math.max(0, impulses[k][0] - velocity(k, 0) / mobilities[k][0]));
        double first = impulses[k][1] - velocity(k, 1) / mobilities[k][1];
        double second = impulses[k][2] - velocity(k, 2) / mobilities[k][2];
        double share = share(impulses[k][0], first, second);
        set(k, 1, share * first);
        set(k, 2, share * second);
      }
    }
    return false;
  }

  double residual() {
    double squares = 0;
    for (int k = 0; k < impulses.length; k++) {
      double mobility = mobilities[k][0];
      double normal = Math.max(0, impulses[k][0] - velocity(k, 0) / mobility);
      double first = impulses[k][1] - velocity(k, 1) / mobility;
      double second = impulses[k][2] - velocity(k, 2) / mobility;
      double share = share(normal, first, second);
      normal -= impulses[k][0];
      first = share * first - impulses[k][1];
      second = share * second - impulses[k][2];
      squares += mobility * mobility * (normal * normal + first * first + second * second);
    }
    return squares == 0 ? 0 : Math.sqrt(squares) / size;
  }

  /** How much of a tangential impulse fits in the cone. */
  private static double share(double normal, double first, double second) {
    double limit = Pile.FRICTION * normal;
    double square = first * first + second * second;
    return square > limit * limit ? limit / Math.sqrt(square) : 1;
  }

  private double velocity(int k, int row) {
    Pile.Contact contact = contacts.get(k);
    double[] weights = contact.jacobian()[row];
    double sum = row == 0 ? contact.drift() : 0;
    for (int column = 0; column < 6; column++) {
      sum += weights[column] * velocities[6 * contact.first() + column];
    }
    for (int column = 6; column < weights.length; column++) {
      sum += weights[column] * velocities[6 * contact.second() + column - 6];
    }
    return sum;
  }

  private void set(int k, int row, double impulse) {
    double change = impulse - impulses[k][row];
    if (change != 0) {
      impulses[k][row] = impulse;
      Pile.Contact contact = contacts.get(k);
      double[] weights = contact.jacobian()[row];
      push(weights, 0, change, contact.first());
      if (contact.second() >= 0) {
        push(weights, 6, change, contact.second());
      }
    }
  }

  private void push(double[] weights, int from, double change, int sphere) {
    double spin = change / Pile.mass(3);
    for (int axis = 0; axis < 3; axis++) {
      velocities[6 * sphere + axis] += weights[from + axis] * change;
      velocities[6 * sphere + 3 + axis] += weights[from + 3 + axis] * spin;
    }
  }

  /** Forces, contact by contact, under their contacts' keys. */
  static Map<Long, double[]> keyed(List<Pile.Contact> contacts, double[] forces) {
    Map<Long, double[]> keyed = new HashMap<>();
    for (int k = 0; k < contacts.size(); k++) {
      keyed.put(contacts.get(k).key(), Arrays.copyOfRange(forces, 3 * k, 3 * k + 3));
    }
    return keyed;
  }
}
