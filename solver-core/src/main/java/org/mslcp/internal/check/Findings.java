package org.mslcp.internal.check;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.mslcp.Verification;

/**
 * The parts of the error of a claim.
 *
 * @param objective of a program's minimisation form; a certificate has none
 */
public record Findings(
    List<Finding> parts, double tolerance, OptionalDouble objective, OptionalDouble dualObjective) {
  public Findings(List<Finding> parts, double tolerance) {
    this(parts, tolerance, OptionalDouble.empty(), OptionalDouble.empty());
  }

  public Finding worst() {
    return Collections.max(parts, Comparator.comparingDouble(Finding::error));
  }

  public double error() {
    return worst().error();
  }

  public boolean holds() {
    return error() <= tolerance;
  }

  public Findings with(Finding further) {
    return of(Stream.concat(parts.stream(), Stream.of(further)));
  }

  Findings without(Verification.Part part) {
    return of(parts.stream().filter(finding -> finding.part() != part));
  }

  /**
   * The same with other indices: one map for the columns that stationarity names, and one for all
   * else.
   */
  public Findings placed(IntUnaryOperator columns, IntUnaryOperator rows) {
    return of(
        parts.stream()
            .map(
                finding ->
                    finding.index() == Finding.NOWHERE
                        ? finding
                        : new Finding(
                            finding.part(),
                            finding.error(),
                            (finding.part() == Verification.Part.STATIONARITY ? columns : rows)
                                .applyAsInt(finding.index()))));
  }

  private Findings of(Stream<Finding> others) {
    return new Findings(others.toList(), tolerance, objective, dualObjective);
  }
}
