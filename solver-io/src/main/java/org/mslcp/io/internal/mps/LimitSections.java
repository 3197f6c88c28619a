package org.mslcp.io.internal.mps;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads RHS, RANGES and BOUNDS. Each may hold several named sets, of which the first counts. */
final class LimitSections {
  private static final List<String> BOUND_TYPES =
      List.of("UP", "LO", "FX", "FR", "MI", "PL", "BV", "LI", "UI", "SC", "SI");

  private final Card card;
  private final MpsModel model;
  private final Map<String, Names> sets = new HashMap<>();

  /** The rows or columns that have a value in each section, or for each type of bound. */
  private final Map<String, BitSet> given = new HashMap<>();

  LimitSections(Card card, MpsModel model) {
    this.card = card;
    this.model = model;
  }

  void readSide() {
    for (int field = firstPair("RHS"); field < card.count(); field += 2) {
      int row = card.row(field);
      double side = model.isConstraint(row) ? card.limit(field + 1) : card.finite(field + 1);
      requireOneValue("RHS", field, row, side != model.side(row));
      model.setSide(row, side);
      if (model.lower(row) >= MpsModel.INFINITE || model.upper(row) <= -MpsModel.INFINITE) {
        throw card.fault("the row " + card.quoted(field) + " cannot reach an infinite side");
      }
    }
  }

  void readRange() {
    for (int field = firstPair("RANGES"); field < card.count(); field += 2) {
      int row = card.row(field);
      double range = card.limit(field + 1);
      requireOneValue("RANGES", field, row, range != model.range(row));
      model.setRange(row, range);
    }
  }

  /** Of two values, some readers keep the first and some the last. */
  private void requireOneValue(String kind, int field, int number, boolean changes) {
    BitSet numbers = given.computeIfAbsent(kind, unused -> new BitSet());
    if (changes && numbers.get(number)) {
      throw card.fault(card.quoted(field) + " already has another value for " + kind);
    }
    numbers.set(number);
  }

  /** The set's name may be blank, which shows in the count. A line of a later set has no pairs. */
  private int firstPair(String section) {
    card.split(1);
    if (card.count() < 2 || card.count() > 5) {
      throw card.fault("a line of " + section + " needs a set, and one or two rows with values");
    }
    boolean named = card.count() % 2 == 1;
    int first = named ? 1 : 0;
    // A line that lost a field must fail here, and not pass for one of another set.
    card.row(first);
    return inFirstSet(section, named, 0) ? first : card.count();
  }

  void readBound() {
    card.split(2);
    String type = boundType();
    boolean valued = type.equals("UP") || type.equals("LO") || type.equals("FX");
    int count = card.count();
    if (count < (valued ? 3 : 2) || count > 4) {
      throw card.fault(
          "a bound " + type + " needs a set and a column" + (valued ? " and a value" : ""));
    }
    boolean endsInValue = valued || count == 4 || (count == 3 && endsInUnusedValue());
    double value = endsInValue ? card.limit(count - 1) : 0;
    int field = count - (endsInValue ? 2 : 1);
    if (field == 1 && sets.containsKey("BOUNDS") && !firstBoundsAreUnnamed()) {
      // A line that lost a field must fail here, and not pass for one of another set.
      card.variable(field);
    }
    if (!inFirstSet("BOUNDS", field == 2, 1)) {
      return;
    }
    int column = card.lateVariable(field);
    if (valued) {
      double earlier = type.equals("UP") ? model.bounds.upper(column) : model.bounds.lower(column);
      requireOneValue(type, field, column, value != earlier);
    }
    if (!type.equals("UP") && !type.equals("PL")) {
      model.bounds.setLower(column, valued ? value : Double.NEGATIVE_INFINITY, card.line());
    }
    if (!type.equals("LO") && !type.equals("MI")) {
      model.bounds.setUpper(column, valued ? value : Double.POSITIVE_INFINITY, card.line());
    }
  }

  /** Some writers give every type a value, so two fields may be a column and that. */
  private boolean endsInUnusedValue() {
    return card.find(2, model.columns) < 0
        && card.isNumber(2)
        && (card.find(1, model.columns) >= 0 || firstBoundsAreUnnamed());
  }

  private boolean firstBoundsAreUnnamed() {
    Names names = sets.get("BOUNDS");
    return names != null && names.get(0).isEmpty();
  }

  private String boundType() {
    for (int k = 0; k < BOUND_TYPES.size() && card.count() > 0; k++) {
      String type = BOUND_TYPES.get(k);
      if (card.is(0, type)) {
        return switch (type) {
          case "BV", "LI", "UI" ->
              throw card.fault(type + ": binary and integer columns are not supported");
          case "SC", "SI" -> throw card.fault(type + ": semicontinuous columns are not supported");
          default -> type;
        };
      }
    }
    throw card.fault("unknown type of bound " + card.quoted(0));
  }

  private boolean inFirstSet(String section, boolean named, int field) {
    Names names = sets.computeIfAbsent(section, unused -> new Names());
    int known = names.size();
    int set = named ? card.intern(field, names) : names.internBlank();
    if (known == 1 && set == 1) {
      model.warnings.add(
          "line " + card.line() + ": ignored all sets of " + section + " but the first");
    }
    return set == 0;
  }
}
