package org.mslcp.modeling;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A weighted sum that is added up only when it is needed. Adding at once would copy the total in
 * each round of {@code total = total.plus(term)}, which takes quadratic time.
 */
final class Combination<T> {
  private static final AtomicLong SERIALS = new AtomicLong();

  record Part<T>(double weight, T value) {}

  /** Either the total or the operands. */
  private record State<T>(@Nullable T total, List<Part<Combination<T>>> operands) {}

  /** Operands are older than their sum, so this orders any graph of sums topologically. */
  private final long serial = SERIALS.getAndIncrement();

  private volatile State<T> state;

  private Combination(@Nullable T total, List<Part<Combination<T>>> operands) {
    state = new State<>(total, operands);
  }

  static <T> Combination<T> of(T value) {
    return new Combination<>(value, List.of());
  }

  Combination<T> plus(double weight, Combination<T> other) {
    return new Combination<>(null, List.of(new Part<>(1, this), new Part<>(weight, other)));
  }

  Combination<T> times(double weight) {
    return new Combination<>(null, List.of(new Part<>(weight, this)));
  }

  /** Adds up the values, and remembers the total in place of the operands. */
  T total(Function<List<Part<T>>, T> adder) {
    T total = state.total;
    if (total == null) {
      total = adder.apply(values());
      state = new State<>(total, List.of());
    }
    return total;
  }

  /** Visits each sum once, however many others share it, and without recursion. */
  private List<Part<T>> values() {
    TreeMap<Combination<T>, Double> pending =
        new TreeMap<>(Comparator.comparingLong(sum -> sum.serial));
    pending.put(this, 1.0);
    List<Part<T>> values = new ArrayList<>();
    while (!pending.isEmpty()) {
      Map.Entry<Combination<T>, Double> newest = pending.pollLastEntry();
      State<T> found = newest.getKey().state;
      if (found.total != null) {
        values.add(new Part<>(newest.getValue(), found.total));
      }
      for (Part<Combination<T>> operand : found.operands) {
        pending.merge(operand.value, newest.getValue() * operand.weight, Double::sum);
      }
    }
    Collections.reverse(values);
    return values;
  }
}
