package org.mslcp.io.internal.export;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mslcp.Cone;
import org.mslcp.io.internal.model.DoubleList;
import org.mslcp.io.internal.model.SizeLimits;
import org.mslcp.io.internal.output.MatData;

/** SeDuMi's K for a program's cones, and the place in SeDuMi's x of each of the program's rows. */
final class SedumiLayout {
  private static final List<String> FIELDS = List.of("f", "l", "q", "r", "s");

  private final RowPlaces rows;
  private final int[] starts;
  private final Map<String, MatData> struct = new LinkedHashMap<>();
  private final int length;

  /**
   * @param free the length of the free part, which the zero cones, if they are wanted, fill
   */
  SedumiLayout(List<Cone> cones, RowPlaces rows, int free) throws IOException {
    this.rows = rows;
    starts = new int[cones.size()];
    long next = 0;
    DoubleList hermitian = new DoubleList();
    for (String field : FIELDS) {
      DoubleList sizes = new DoubleList();
      long first = next;
      for (int block = 0; block < cones.size(); block++) {
        Cone cone = cones.get(block);
        if (field(cone).equals(field)) {
          starts[block] = (int) next;
          next += field.equals("s") ? (long) cone.size() * cone.size() : cone.dimension();
          sizes.add(cone.size());
          if (field.equals("s") && cone.kind() == Cone.Kind.HERMITIAN) {
            hermitian.add(sizes.size());
          }
        }
      }
      next = field.equals("f") ? free : next;
      boolean counted = field.equals("f") || field.equals("l");
      struct.put(field, counted ? MatData.column((double) (next - first)) : sizes(sizes));
    }
    if (hermitian.size() > 0) {
      struct.put("scomplex", sizes(hermitian));
    }
    if (next > SizeLimits.DIMENSION) {
      String other = hermitian.size() > 0 ? "JSON" : "CBF";
      throw new IOException("SeDuMi's x would have " + next + " entries, too many; use " + other);
    }
    length = (int) next;
  }

  private static MatData sizes(DoubleList sizes) {
    return sizes.size() == 0 ? MatData.column(0) : MatData.column(sizes.toArray());
  }

  /** SeDuMi itself refuses the smallest second-order cones, which are orthants. */
  private static String field(Cone cone) {
    return switch (cone.kind()) {
      case ZERO -> "f";
      case PSD -> "s";
      case HERMITIAN -> RowPlaces.isOrthant(cone) ? "l" : "s";
      case SECOND_ORDER -> RowPlaces.isOrthant(cone) ? "l" : "q";
      case ROTATED_SECOND_ORDER -> RowPlaces.isOrthant(cone) ? "l" : "r";
      default -> "l";
    };
  }

  MatData struct() {
    return MatData.struct(struct);
  }

  /** The length of x. */
  int length() {
    return length;
  }

  /** Adds a row's coefficient to a column of A' or to c. A matrix gets both its triangles. */
  void add(ComplexEntries into, int row, int column, double value) {
    RowPlaces.Place place = rows.place(row);
    int start = starts[place.block()];
    int stride = RowPlaces.isMatrix(place.cone()) ? place.cone().size() : 0;
    double entry = place.unscaled(value);
    into.add(start + place.i() + stride * place.j(), column, place.imaginary(), entry);
    if (place.i() != place.j()) {
      double conjugate = place.imaginary() ? -entry : entry;
      into.add(start + place.j() + stride * place.i(), column, place.imaginary(), conjugate);
    }
  }
}
