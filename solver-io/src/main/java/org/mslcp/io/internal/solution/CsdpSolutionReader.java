package org.mslcp.io.internal.solution;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import org.mslcp.Cone;
import org.mslcp.ConicProgram;
import org.mslcp.Status;
import org.mslcp.Unknowns;
import org.mslcp.io.internal.input.BadInput;
import org.mslcp.io.internal.input.Tokenizer;
import org.mslcp.io.internal.model.Partition;
import org.mslcp.io.internal.model.Triangles;
import org.mslcp.io.internal.model.VectorArithmetic;

/** Reads a solution of an SDPA problem in {@link CsdpLayout}. */
public final class CsdpSolutionReader {
  /** CSDP scales a certificate to improve by 1, and so does this solver. */
  private static final double UNIT_TOLERANCE = 1e-6;

  private final ConicProgram program;
  private final Tokenizer text;
  private final Partition blocks = new Partition();
  private final double[] x;
  private final double[] slack;
  private final double[] multipliers;
  private final BitSet slackGiven = new BitSet();
  private final BitSet multipliersGiven = new BitSet();

  /**
   * The file has no status, so it claims whichever of these holds.
   *
   * @param claims the point, and then each certificate that its numbers might be
   * @param likeliest the one to blame if none holds
   */
  public record Readings(List<Claim> claims, Claim likeliest) {}

  private CsdpSolutionReader(InputStream in, ConicProgram program) {
    this.program = program;
    text = new Tokenizer(in, "");
    program.cones().forEach(cone -> blocks.add(cone.dimension(), 0));
    x = new double[program.matrix().columns()];
    slack = new double[blocks.total()];
    multipliers = new double[blocks.total()];
  }

  public static Readings read(InputStream in, ConicProgram program) throws IOException {
    if (Triangles.areTooLarge(program)) {
      throw new BadInput("CSDP's layout cannot hold a block of this order; use a factor in JSON");
    }
    CsdpSolutionReader reader = new CsdpSolutionReader(in, program);
    reader.readUnknowns();
    while (reader.text.nextLine()) {
      reader.readEntry();
    }
    return reader.readings();
  }

  private void readUnknowns() throws IOException {
    if (x.length == 0) {
      return;
    }
    text.nextLine();
    long count = 0;
    for (; text.hasToken(); count++) {
      x[(int) Math.min(count, x.length - 1)] = text.number("an entry of y");
    }
    if (count != x.length) {
      throw text.fault("y has length " + count + ", but the problem needs " + x.length);
    }
  }

  private void readEntry() {
    boolean ofSlack =
        text.integer("the matrix number", CsdpLayout.SLACK, CsdpLayout.MULTIPLIERS)
            == CsdpLayout.SLACK;
    int block = text.integer("the block number", 1, program.cones().size()) - 1;
    Cone cone = program.cones().get(block);
    int i = text.integer("the row", 1, cone.size()) - 1;
    int j = text.integer("the column", 1, cone.size()) - 1;
    double value = text.number("the value");
    text.endLine();
    boolean full = cone.kind() == Cone.Kind.PSD;
    if (i != j && !full) {
      throw text.fault("block " + (block + 1) + " is diagonal, but this entry is off its diagonal");
    }
    int coordinate = blocks.start(block) + (full ? cone.coordinate(i, j) : i);
    BitSet given = ofSlack ? slackGiven : multipliersGiven;
    if (given.get(coordinate)) {
      throw text.fault("this entry repeats an earlier position");
    }
    given.set(coordinate);
    if (ofSlack) {
      slack[coordinate] = value;
    } else {
      multipliers[coordinate] = value * Cone.scale(i, j);
    }
  }

  private Readings readings() {
    Unknowns unknowns = Unknowns.of(x, multipliers);
    double[] offset = program.offset().multiply(new double[] {1});
    Claim point =
        claim(
            Status.SOLVED, unknowns, slackDifferences(false, 1 + VectorArithmetic.largest(offset)));
    List<Claim> claims = new ArrayList<>(List.of(point));
    Claim likeliest = point;
    double multipliersGain = -VectorArithmetic.dot(offset, multipliers);
    double unknownsGain = -VectorArithmetic.dot(program.linear(), x);
    if (multipliersGain > 0) {
      claims.add(claim(Status.INFEASIBLE, unknowns, List.of()));
      likeliest = isUnit(multipliersGain, unknownsGain) ? claims.get(1) : likeliest;
    }
    if (unknownsGain > 0) {
      Claim ray = claim(Status.DUAL_INFEASIBLE, unknowns, slackDifferences(true, unknownsGain));
      claims.add(ray);
      likeliest = isUnit(unknownsGain, multipliersGain) ? ray : likeliest;
    }
    return new Readings(claims, likeliest);
  }

  /** At a solution the two gains cancel, so an optimum of 1 or −1 is no sign of a certificate. */
  private static boolean isUnit(double gain, double otherGain) {
    return Math.abs(gain - 1) <= UNIT_TOLERANCE && Math.abs(gain + otherGain) > 0.5;
  }

  private Claim claim(Status status, Unknowns unknowns, List<Claim.Difference> differences) {
    return new Claim(
        program, status, unknowns, OptionalDouble.empty(), OptionalDouble.empty(), differences);
  }

  private List<Claim.Difference> slackDifferences(boolean ray, double scale) {
    if (slackGiven.isEmpty()) {
      return List.of();
    }
    double[] found = CsdpLayout.unscale(program.cones(), CsdpLayout.slack(program, x, ray));
    return DerivedPartsCheck.worst(slack, found, scale, this::slackEntry);
  }

  private String slackEntry(int coordinate) {
    StringBuilder name = new StringBuilder();
    CsdpLayout.forEachEntry(
        program.cones(),
        (block, row, column, k) -> {
          if (k == coordinate) {
            name.append("entry (" + row + "," + column + ") of block " + block + " of Z");
          }
        });
    return name.toString();
  }
}
