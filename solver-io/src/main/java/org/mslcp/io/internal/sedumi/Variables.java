package org.mslcp.io.internal.sedumi;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.mslcp.io.internal.input.BadInput;
import org.mslcp.io.internal.mat.MatValue;

/**
 * The variables of a MAT file, each refused by name if it is missing or of the wrong kind.
 *
 * @param taken the names of those that have been read so far
 */
record Variables(Map<String, MatValue> values, Set<String> taken) {
  Variables(Map<String, MatValue> values) {
    this(values, new HashSet<>());
  }

  boolean has(String name) {
    return values.containsKey(name);
  }

  MatValue get(String name) {
    MatValue value = values.get(name);
    if (value == null) {
      throw new BadInput(
          "the variable "
              + name
              + " is missing; a MAT file holds SeDuMi's A or At, b, c and K, or else M and q");
    }
    taken.add(name);
    return value;
  }

  MatValue.Numeric numeric(String name) {
    if (!(get(name) instanceof MatValue.Numeric numeric)) {
      throw new BadInput(name + " must be a numeric matrix");
    }
    return numeric;
  }

  MatValue.Numeric real(String name) {
    MatValue.Numeric numeric = numeric(name);
    if (numeric.complex()) {
      throw new BadInput(name + " must be real");
    }
    return numeric;
  }
}
