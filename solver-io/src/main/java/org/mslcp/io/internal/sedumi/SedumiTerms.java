package org.mslcp.io.internal.sedumi;

import java.io.IOException;
import java.util.List;
import org.mslcp.Cone;
import org.mslcp.ConicProgram;
import org.mslcp.Status;
import org.mslcp.io.internal.model.ConeRow;
import org.mslcp.io.internal.model.Entries;
import org.mslcp.io.internal.model.ProgramTerms;
import org.mslcp.io.internal.model.VectorSink;
import org.mslcp.io.internal.model.VectorSource;

/** The program is SeDuMi's dual: its unknowns are SeDuMi's y, and its multipliers SeDuMi's x. */
record SedumiTerms(ConicProgram program, SedumiCones cones) implements ProgramTerms {
  @Override
  public Status status(Status status) {
    return switch (status) {
      case INFEASIBLE -> Status.DUAL_INFEASIBLE;
      case DUAL_INFEASIBLE -> Status.INFEASIBLE;
      default -> status;
    };
  }

  @Override
  public void describeUnknowns(double[] x, VectorSink sink) throws IOException {
    sink.vector("y", x);
  }

  @Override
  public void describeMultipliers(double[] z, VectorSink sink) throws IOException {
    sink.vector("x", cones.unpack(z));
  }

  @Override
  public double[] restoreUnknowns(VectorSource source) {
    return source.vector("y", program.matrix().columns());
  }

  @Override
  public double[] restoreMultipliers(boolean certificate, VectorSource source) {
    double[] x = source.vector("x", cones.length());
    Entries z = new Entries();
    for (int index = 0; index < x.length; index++) {
      cones.pack(index, x[index], z, 0);
    }
    return z.toVector(cones.rows());
  }

  @Override
  public String column(int column) {
    return "row " + (column + 1) + " of Ax = b";
  }

  @Override
  public String constraint(int row) {
    return block(row) + " in c - A'y";
  }

  @Override
  public String multiplier(int row) {
    return block(row) + " in x";
  }

  private String block(int index) {
    ConeRow row = ConeRow.of(cones.cones(), index);
    String field = field(row.cone());
    List<Cone> earlier =
        cones.cones().subList(0, row.number()).stream()
            .filter(cone -> field(cone).equals(field))
            .toList();
    return row.standsAlone()
        ? "entry "
            + (earlier.stream().mapToInt(Cone::size).sum() + row.within() + 1)
            + " of "
            + field
        : "block " + (earlier.size() + 1) + " of " + field;
  }

  private static String field(Cone cone) {
    return switch (cone.kind()) {
      case ZERO -> "K.f";
      case NONNEGATIVE -> "K.l";
      case SECOND_ORDER -> "K.q";
      case ROTATED_SECOND_ORDER -> "K.r";
      default -> "K.s";
    };
  }
}
