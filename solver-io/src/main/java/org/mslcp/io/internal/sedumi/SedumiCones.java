package org.mslcp.io.internal.sedumi;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.mslcp.Cone;
import org.mslcp.io.internal.input.BadInput;
import org.mslcp.io.internal.mat.MatValue;
import org.mslcp.io.internal.model.Entries;
import org.mslcp.io.internal.model.Limits;
import org.mslcp.io.internal.model.Packing;
import org.mslcp.io.internal.model.Partition;

/** The struct K. SeDuMi's x holds each matrix whole, and the program's rows hold it packed. */
final class SedumiCones {
  private static final List<String> COMPLEX_FIELDS =
      List.of("scomplex", "xcomplex", "ycomplex", "z");
  private static final List<String> REAL_FIELDS = List.of("f", "l", "q", "r", "s");

  private final List<Cone> cones = new ArrayList<>();
  private final Partition whole = new Partition();
  private final Partition packed = new Partition();

  SedumiCones(MatValue.Struct struct, List<String> warnings) {
    struct.fields().forEach((field, value) -> checkOtherField(field, value, warnings));
    // The dual of a free unknown is an equation.
    add(struct, "f", Cone::zero);
    add(struct, "l", Cone::nonnegative);
    add(struct, "q", Cone::secondOrder);
    add(struct, "r", Cone::rotatedSecondOrder);
    add(struct, "s", Cone::psd);
  }

  private static void checkOtherField(String field, MatValue value, List<String> warnings) {
    if (REAL_FIELDS.contains(field)
        || (value instanceof MatValue.Numeric numbers && numbers.entries().size() == 0)) {
      return;
    }
    if (COMPLEX_FIELDS.contains(field)) {
      throw new BadInput("K." + field + ": complex data is not supported");
    }
    warnings.add("ignored the field K." + field);
  }

  private void add(MatValue.Struct struct, String field, IntFunction<Cone> factory) {
    MatValue value = struct.fields().get(field);
    if (value == null) {
      return;
    }
    if (!(value instanceof MatValue.Numeric sizes) || sizes.complex()) {
      throw new BadInput("K." + field + " must be a list of sizes");
    }
    sizes.entries().forEach((row, column, size) -> add(cone("K." + field, size, factory)));
  }

  private void add(Cone cone) {
    cones.add(cone);
    whole.add(cone.kind() == Cone.Kind.PSD ? (long) cone.size() * cone.size() : cone.size(), 0);
    packed.add(cone.dimension(), 0);
  }

  private static Cone cone(String field, double size, IntFunction<Cone> factory) {
    if (size != Math.rint(size)) {
      throw new BadInput(field + " must hold whole numbers, not " + size);
    }
    if (size > Limits.DIMENSION) {
      throw new BadInput(field + ": " + size + " exceeds the limit of " + Limits.DIMENSION);
    }
    try {
      return factory.apply((int) size);
    } catch (IllegalArgumentException fault) {
      throw new BadInput(field + " " + fault.getMessage());
    }
  }

  List<Cone> cones() {
    return cones;
  }

  /** The length of SeDuMi's x. */
  int length() {
    return whole.total();
  }

  /** The number of the program's rows. */
  int rows() {
    return packed.total();
  }

  /** Adds the coefficient of x[index] to a column. A block B counts as (B + B')/2. */
  void pack(int index, double value, Entries into, int column) {
    int block = whole.blockOf(index);
    Cone cone = cones.get(block);
    int within = index - whole.start(block);
    if (cone.kind() != Cone.Kind.PSD) {
      into.add(packed.start(block) + within, column, value);
      return;
    }
    int i = within % cone.size();
    int j = within / cone.size();
    into.add(
        packed.start(block) + Packing.place(cone.size(), i, j),
        column,
        i == j ? value : value * (Packing.scale(i, j) / 2));
  }

  /** SeDuMi's x, from the program's multipliers. */
  double[] unpack(double[] z) {
    double[] x = new double[length()];
    for (int block = 0; block < cones.size(); block++) {
      Cone cone = cones.get(block);
      int from = packed.start(block);
      int to = whole.start(block);
      if (cone.kind() != Cone.Kind.PSD) {
        System.arraycopy(z, from, x, to, cone.size());
        continue;
      }
      for (int j = 0; j < cone.size(); j++) {
        for (int i = 0; i < cone.size(); i++) {
          x[to++] = z[from + Packing.place(cone.size(), i, j)] / Packing.scale(i, j);
        }
      }
    }
    return x;
  }
}
