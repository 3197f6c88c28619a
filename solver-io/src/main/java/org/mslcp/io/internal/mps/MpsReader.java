package org.mslcp.io.internal.mps;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mslcp.io.internal.input.BadInput;
import org.mslcp.io.internal.input.Input;
import org.mslcp.io.internal.model.ParsedProblem;

/** Parses the sections of an MPS or QPS file. */
public final class MpsReader {
  private static final List<String> ROW_TYPES = List.of("N", "E", "L", "G");

  /** A digit tells a branch-and-cut solver how lazy to be. */
  private static final List<String> LAZY_ROW_TYPES =
      List.of("E", "L", "G", "E1", "L1", "G1", "E2", "L2", "G2", "E3", "L3", "G3");

  /** The headers that would change the problem, as against remarks that often follow the end. */
  private static final Pattern LATER_SECTION =
      Pattern.compile(
          "(OBJSENSE|OBJNAME|ROWS|LAZYCONS|COLUMNS|RHS|RANGES|BOUNDS|QUADOBJ|QMATRIX|QSECTION"
              + "|QCMATRIX|CSECTION|SOS|INDICATORS)(\\s|$)",
          Pattern.CASE_INSENSITIVE);

  private static final Set<String> PLAIN_HEADERS =
      Set.of(
          "NAME", "ROWS", "LAZYCONS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "QUADOBJ", "QMATRIX");

  private final MpsModel model = new MpsModel();
  private final Card card;
  private final LimitSections limits;
  private final ObjectiveSections objective;
  private final QuadraticSections quadratics;
  private boolean insideIntegerMarkers;

  private MpsReader(InputStream in, boolean fixed) {
    card = new Card(in, fixed, model);
    limits = new LimitSections(card, model);
    objective = new ObjectiveSections(card, model);
    quadratics = new QuadraticSections(card, model);
  }

  public static ParsedProblem read(Input input) throws IOException {
    return MpsProgram.of(inEitherForm(input));
  }

  /**
   * Nothing in a file tells its form. The free one is tried first; it fails only on names with
   * spaces. If both fail, the one that came further is likelier to be meant.
   */
  private static MpsModel inEitherForm(Input input) throws IOException {
    try {
      return input.read(in -> new MpsReader(in, false).parse());
    } catch (BadInput asFree) {
      try {
        return input.read(in -> new MpsReader(in, true).parse());
      } catch (BadInput asFixed) {
        throw asFixed.line() > asFree.line() ? asFixed : asFree;
      }
    }
  }

  private MpsModel parse() throws IOException {
    Runnable section = this::refuseData;
    boolean more = card.advance(() -> objective.readComment(card.lineText()));
    for (; more; more = card.advance()) {
      if (!card.isHeader()) {
        section.run();
        continue;
      }
      card.splitHeader();
      if (card.is(0, "ENDATA")) {
        warnOfLaterSections();
        return finish();
      }
      section = openSection();
    }
    throw card.fault("the file is cut off: it ends without ENDATA");
  }

  /** Acts on a header, and returns what reads the lines below it. */
  private Runnable openSection() {
    String name = card.text(0).toUpperCase(Locale.ROOT);
    if (PLAIN_HEADERS.contains(name) && holdsData(name)) {
      throw card.fault(
          "data follows the header " + name + "; lines of data begin with white space");
    }
    return switch (name) {
      case "NAME" -> this::refuseData;
      case "OBJSENSE" -> onEitherLine(objective::setSense);
      case "MAX", "MAXIMIZE", "MIN", "MINIMIZE" -> {
        objective.setSense(name);
        yield this::refuseData;
      }
      case "OBJNAME" -> onEitherLine(objective::setName);
      case "ROWS" -> () -> readRow(ROW_TYPES);
      case "LAZYCONS" -> () -> readRow(LAZY_ROW_TYPES);
      case "COLUMNS" -> this::readColumn;
      case "RHS" -> limits::readSide;
      case "RANGES" -> limits::readRange;
      case "BOUNDS" -> limits::readBound;
      case "QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX" ->
          quadratics.open(QuadraticSection.Kind.valueOf(name), objective);
      case "CSECTION" -> {
        ColumnCone cone = ColumnCone.open(card);
        model.columnCones.add(cone);
        yield () -> cone.readMember(card);
      }
      case "SOS", "INDICATORS" -> throw card.fault("the section " + name + " is not supported");
      default ->
          throw card.fault(
              "unknown section " + card.quoted(0) + "; lines of data begin with white space");
    };
  }

  /**
   * Whether the rest of a header's line reads as data, and not as a title, remark or sequence
   * number. A line of a set named RHS that has lost its indentation looks so.
   */
  private boolean holdsData(String header) {
    String[] words = card.text(1).split("\\s+", -1);
    if (words.length < 2 || words[0].startsWith("$") || words[0].startsWith("*")) {
      return false;
    }
    if (header.equals("ROWS") || header.equals("LAZYCONS")) {
      return ROW_TYPES.contains(words[0]) || LAZY_ROW_TYPES.contains(words[0]);
    }
    return Arrays.stream(words)
        .map(word -> word.getBytes(StandardCharsets.UTF_8))
        .anyMatch(
            word ->
                model.rows.find(word, 0, word.length) >= 0
                    || model.columns.find(word, 0, word.length) >= 0);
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

  private void readRow(List<String> types) {
    card.split(2);
    if (card.count() != 2) {
      throw card.fault("a line of ROWS needs a type and a name");
    }
    int known = model.rows.size();
    if (card.intern(1, model.rows) < known) {
      throw card.fault("the row " + card.quoted(1) + " is declared twice");
    }
    for (String type : types) {
      if (card.is(0, type)) {
        model.addRow(type.charAt(0));
        return;
      }
    }
    throw card.fault(
        "a row's type must be "
            + (types.contains("N") ? "N, " : "")
            + "E, L or G, not "
            + card.quoted(0));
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
    int column = card.internVariable(0);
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

  private void warnOfLaterSections() throws IOException {
    while (card.advance()) {
      Matcher header = LATER_SECTION.matcher(card.lineText());
      if (header.lookingAt()) {
        model.warnOnce(
            "end",
            card.line(),
            "ignored " + header.group(1) + " and all else after ENDATA; move ENDATA to include it");
        return;
      }
    }
  }

  private MpsModel finish() {
    objective.finish();
    model.bounds.finish(model.warnings);
    quadratics.finish();
    return model;
  }
}
