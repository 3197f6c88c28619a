package org.mslcp.io.internal.mps;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mslcp.io.internal.model.Entries;
import org.mslcp.io.internal.model.FileTerms;

/**
 * What a program forgets of an MPS file, so that a writer can restore it.
 *
 * @param objective the objective row's name
 * @param rows the names of the other rows
 * @param columns the columns' names
 * @param limits for each of the program's rows, an entry whose column is the expression that it
 *     limits, counting the file's rows and then its columns: 1 for a lower limit or an equation,
 *     and −1 for an upper limit
 * @param quadraticRows the rows that the program holds as cones, which have no such entry
 * @param cones the cones of columns
 */
public record MpsLayout(
    String objective,
    List<String> rows,
    List<String> columns,
    Entries limits,
    List<QuadraticRow> quadraticRows,
    List<ColumnCone> cones) {
  /** A limit of this magnitude or more is infinite. */
  public static final double INFINITE = MpsModel.INFINITE;

  /** The objective's name where there is none to keep. */
  public static final String OBJECTIVE = "OBJ";

  /** Whether these terms belong to an MPS file whose program has cones in place of some rows. */
  public static boolean hasQuadraticRows(FileTerms terms) {
    return terms instanceof MpsProgram file && !file.cones().quadraticRows.isEmpty();
  }

  /** The layout of the file that these terms belong to, if that is an MPS file. */
  public static Optional<MpsLayout> of(FileTerms terms) {
    if (!(terms instanceof MpsProgram file)) {
      return Optional.empty();
    }
    int[] constraints = file.constraints();
    Entries limits = new Entries();
    for (int k = 0; k < constraints.length; k++) {
      file.rows().add(limits, constraints[k], k, 1);
    }
    for (int k = 0; k < file.columnNames().size(); k++) {
      file.rows().add(limits, file.rowNames().size() + k, constraints.length + k, 1);
    }
    // Of several N rows, the program does not tell which was the objective.
    String objective =
        file.rowNames().size() != constraints.length + 1
            ? OBJECTIVE
            : IntStream.rangeClosed(0, constraints.length)
                .filter(row -> Arrays.binarySearch(constraints, row) < 0)
                .mapToObj(file.rowNames()::get)
                .findFirst()
                .orElseThrow();
    return Optional.of(
        new MpsLayout(
            objective,
            Arrays.stream(constraints).mapToObj(file.rowNames()::get).toList(),
            IntStream.range(0, file.columnNames().size())
                .mapToObj(file.columnNames()::get)
                .toList(),
            limits,
            file.cones().quadraticRows,
            file.cones().columnCones));
  }
}
