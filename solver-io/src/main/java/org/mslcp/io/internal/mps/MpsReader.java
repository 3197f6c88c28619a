package org.mslcp.io.internal.mps;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mslcp.io.internal.input.BadInput;
import org.mslcp.io.internal.input.Input;
import org.mslcp.io.internal.model.ParsedProblem;

/** Parses the sections of an MPS or QPS file. */
public final class MpsReader {
  private static final List<String> ROW_TYPES = List.of("N", "E", "L", "G");

  private final MpsModel model = new MpsModel();
  private final Card card;
  private final LimitSections limits;
  private @Nullable QuadraticSection quadratic;
  private @Nullable String objectiveName;
  private long objectiveNameLine;
  private boolean insideIntegerMarkers;

  private MpsReader(InputStream in, boolean fixed) {
    card = new Card(in, fixed, model);
    limits = new LimitSections(card, model);
  }

  /**
   * Nothing in a file tells its form. The free one is tried first; it fails only on names with
   * spaces. If both fail, the one that came further is likelier to be meant.
   */
  public static ParsedProblem read(Input input) throws IOException {
    try {
      return MpsProgram.of(input.read(in -> new MpsReader(in, false).parse()));
    } catch (BadInput asFree) {
      try {
        return MpsProgram.of(input.read(in -> new MpsReader(in, true).parse()));
      } catch (BadInput asFixed) {
        throw asFixed.line() > asFree.line() ? asFixed : asFree;
      }
    }
  }

  private MpsModel parse() throws IOException {
    Runnable section = this::refuseData;
    while (card.advance()) {
      if (!card.isHeader()) {
        section.run();
        continue;
      }
      card.splitHeader();
      if (card.is(0, "ENDATA")) {
        return finish();
      }
      section = openSection();
    }
    throw card.fault("the file is cut off: it ends without ENDATA");
  }

  /** Acts on a header, and returns what reads the lines below it. */
  private Runnable openSection() {
    String name = card.text(0).toUpperCase(Locale.ROOT);
    return switch (name) {
      case "NAME" -> this::refuseData;
      case "OBJSENSE" -> onEitherLine(this::setSense);
      case "MAX", "MAXIMIZE", "MIN", "MINIMIZE" -> {
        setSense(name);
        yield this::refuseData;
      }
      case "OBJNAME" -> onEitherLine(this::setObjectiveName);
      case "ROWS" -> this::readRow;
      case "COLUMNS" -> this::readColumn;
      case "RHS" -> limits::readSide;
      case "RANGES" -> limits::readRange;
      case "BOUNDS" -> limits::readBound;
      case "QUADOBJ", "QMATRIX" -> openQuadratic(name.equals("QMATRIX"));
      case "QSECTION" -> {
        if (!card.text(1).isEmpty() && card.row(1) != objective()) {
          throw card.fault("QSECTION of a constraint: quadratic constraints are not supported");
        }
        yield openQuadratic(false);
      }
      case "QCMATRIX" -> throw card.fault("QCMATRIX: quadratic constraints are not supported");
      case "CSECTION", "SOS", "INDICATORS" ->
          throw card.fault("the section " + name + " is not supported");
      default ->
          throw card.fault(
              "unknown section " + card.quoted(0) + "; lines of data begin with white space");
    };
  }

  private void refuseData() {
    throw card.fault("this line belongs to no section");
  }

  /** For a section whose one value follows the header or stands below it. */
  private Runnable onEitherLine(Consumer<String> setter) {
    if (!card.text(1).isEmpty()) {
      setter.accept(card.text(1));
      return this::refuseData;
    }
    return () -> setter.accept(card.wholeText());
  }

  private void setSense(String sense) {
    model.maximizes =
        switch (sense.toUpperCase(Locale.ROOT)) {
          case "MAX", "MAXIMIZE" -> true;
          case "MIN", "MINIMIZE" -> false;
          default -> throw card.fault("OBJSENSE must be MIN or MAX, not " + BadInput.quote(sense));
        };
  }

  private void setObjectiveName(String name) {
    objectiveName = name;
    objectiveNameLine = card.line();
  }

  private Runnable openQuadratic(boolean bothTriangles) {
    if (quadratic != null) {
      throw card.fault("the objective already has a quadratic section");
    }
    quadratic = new QuadraticSection(card, model, bothTriangles);
    return quadratic::readLine;
  }

  private void readRow() {
    card.split(2);
    if (card.count() != 2) {
      throw card.fault("a line of ROWS needs a type and a name");
    }
    int known = model.rows.size();
    if (card.intern(1, model.rows) < known) {
      throw card.fault("the row " + card.quoted(1) + " is declared twice");
    }
    for (String type : ROW_TYPES) {
      if (card.is(0, type)) {
        model.addRow(type.charAt(0));
        return;
      }
    }
    throw card.fault("a row's type must be N, E, L or G, not " + card.quoted(0));
  }

  private void readColumn() {
    card.split(1);
    if (card.count() >= 3 && card.is(card.count() - 2, "'MARKER'")) {
      readMarker(card.count() - 1);
      return;
    }
    if (card.count() != 3 && card.count() != 5) {
      throw card.fault("a line of COLUMNS needs a column, and one or two rows with values");
    }
    if (insideIntegerMarkers) {
      throw card.fault(card.quoted(0) + " is an integer column, and those are not supported");
    }
    int known = model.columns.size();
    int column = card.intern(0, model.columns);
    if (column == known) {
      model.bounds.addColumn();
    }
    for (int field = 1; field < card.count(); field += 2) {
      model.addCoefficient(card.row(field), column, card.finite(field + 1), card.line());
    }
  }

  private void readMarker(int field) {
    insideIntegerMarkers = card.is(field, "'INTORG'");
    if (!insideIntegerMarkers && !card.is(field, "'INTEND'")) {
      throw card.fault("the marker " + card.quoted(field) + " is not supported");
    }
  }

  /** The row that OBJNAME names, or else the first of type N, or else -1. */
  private int objective() {
    for (int row = 0; row < model.rows.size(); row++) {
      if (!model.isConstraint(row)
          && (objectiveName == null || objectiveName.equals(model.rows.get(row)))) {
        return row;
      }
    }
    if (objectiveName != null) {
      throw new BadInput(
          objectiveNameLine, "OBJNAME " + BadInput.quote(objectiveName) + " is no row of type N");
    }
    return -1;
  }

  private MpsModel finish() {
    model.objective = objective();
    model.bounds.finish(model.warnings);
    if (quadratic != null) {
      quadratic.finish();
    }
    warnOfCodePage();
    return model;
  }

  /** Nothing in a file tells its code page, and the names reappear in the solution. */
  private void warnOfCodePage() {
    for (Names names : List.of(model.rows, model.columns)) {
      int number = names.firstInCodePage();
      if (number >= 0) {
        model.warnings.add(
            "names that are not UTF-8 are read as Windows-1252, such as "
                + BadInput.quote(names.get(number))
                + "; if that looks wrong, save the file as UTF-8");
        return;
      }
    }
  }
}
