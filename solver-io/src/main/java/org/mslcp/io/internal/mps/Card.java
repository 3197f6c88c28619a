package org.mslcp.io.internal.mps;

import java.io.IOException;
import java.io.InputStream;
import org.mslcp.io.internal.input.BadInput;
import org.mslcp.io.internal.input.InputLimits;
import org.mslcp.io.internal.input.Lines;
import org.mslcp.io.internal.input.Text;

/** The current line of a file, as its nonblank fields. Both forms look alike from here. */
final class Card {
  private final Lines lines;
  private final boolean fixed;
  private final MpsModel model;
  private final int[] starts = new int[FixedColumns.FIELDS];
  private final int[] ends = new int[FixedColumns.FIELDS];
  private final FixedColumns columns = new FixedColumns();
  private byte[] bytes = {};
  private int count;

  Card(InputStream in, boolean fixed, MpsModel model) {
    lines = new Lines(in);
    this.fixed = fixed;
    this.model = model;
  }

  /** Moves to the next line that is neither blank nor a comment, if there is one. */
  boolean advance() throws IOException {
    return advance(() -> {});
  }

  /** The same, with a call at each comment on the way. */
  boolean advance(Runnable atComment) throws IOException {
    while (lines.advance()) {
      bytes = lines.bytes();
      int first = skipBlanks(lines.start(), lines.end());
      if (first == lines.end()) {
        continue;
      }
      if (!isComment(first)) {
        return true;
      }
      atComment.run();
    }
    return false;
  }

  /** A name may begin with $, so after white space only a lone $ that is no name counts. */
  private boolean isComment(int first) {
    if (first == lines.start()) {
      return bytes[first] == '*' || bytes[first] == '$';
    }
    if (bytes[first] != '$' || skipWord(first) > first + 1 || !opensComment(first, first + 1)) {
      return false;
    }
    // A row and a number would make the $ a new column or a set.
    int second = skipBlanks(first + 1, lines.end());
    int third = skipBlanks(skipWord(second), lines.end());
    return model.rows.find(bytes, second, skipWord(second)) < 0
        || third == lines.end()
        || Double.isNaN(Text.number(bytes, third, skipWord(third)));
  }

  /** The whole line, however long. */
  String lineText() {
    return Text.string(bytes, lines.start(), lines.end());
  }

  boolean isHeader() {
    return !isBlank(lines.start());
  }

  /** Splits the line into its first word and all the rest, which may be empty. */
  void splitHeader() {
    int from = skipBlanks(lines.start(), lines.end());
    int to = skipWord(from);
    count = 0;
    addField(from, to);
    addField(skipBlanks(to, lines.end()), lines.end());
  }

  /** Splits a line of data. In the free form, a comment may begin once so many fields are read. */
  void split(int fieldsBeforeComment) {
    if (fixed) {
      splitFixed();
    } else {
      splitWords(fieldsBeforeComment);
    }
  }

  /** Splits a line at white space, whatever the file's form. */
  void splitWords(int fieldsBeforeComment) {
    count = 0;
    int from = skipBlanks(lines.start(), lines.end());
    while (from < lines.end()) {
      int to = skipWord(from);
      if (count >= fieldsBeforeComment && opensComment(from, to)) {
        return;
      }
      if (count == starts.length) {
        throw fault("the line has too many fields");
      }
      addField(from, to);
      from = skipBlanks(to, lines.end());
    }
  }

  /** A program lines up bytes, and an editor characters and tab stops. Each line may be either. */
  private void splitFixed() {
    columns.measureAsShown(lines);
    int stray = splitAtColumns();
    if (stray >= 0) {
      int column = columns.columnOf(stray);
      columns.measureInBytes(lines);
      if (splitAtColumns() >= 0) {
        throw fault("column " + (column + 1) + " lies outside the fixed form's fields");
      }
    }
  }

  /**
   * Returns the place of text between the fields, or -1. Without this check, the fixed form would
   * silently cut up a faulty free file.
   */
  private int splitAtColumns() {
    count = 0;
    int done = lines.start();
    for (int field = 0; field < FixedColumns.FIELDS; field++) {
      int from = skipBlanks(done, columns.end(field));
      if (from < columns.start(field)) {
        return from;
      }
      done = columns.end(field);
      if (from < done) {
        addField(from, done);
        if ((field == 2 || field == 4) && opensComment(from, ends[count - 1])) {
          count--;
          return -1;
        }
      }
    }
    int rest = skipBlanks(done, columns.sequenceStart());
    return rest < columns.sequenceStart() ? rest : -1;
  }

  private boolean opensComment(int from, int to) {
    return bytes[from] == '$'
        && model.rows.find(bytes, from, to) < 0
        && model.columns.find(bytes, from, to) < 0;
  }

  private void addField(int from, int to) {
    int end = to;
    while (end > from && isBlank(end - 1)) {
      end--;
    }
    lines.requireWord(from, end);
    starts[count] = from;
    ends[count++] = end;
  }

  private int skipBlanks(int from, int to) {
    int at = from;
    while (at < to && isBlank(at)) {
      at++;
    }
    return at;
  }

  private int skipWord(int from) {
    int at = from;
    while (at < lines.end() && !isBlank(at)) {
      at++;
    }
    return at;
  }

  private boolean isBlank(int at) {
    return Text.isBlank(bytes[at]);
  }

  int count() {
    return count;
  }

  String text(int field) {
    return Text.string(bytes, starts[field], ends[field]);
  }

  String wholeText() {
    lines.requireWord(lines.start(), lines.end());
    return lineText().strip();
  }

  String quoted(int field) {
    return BadInput.quote(text(field));
  }

  /** Whether a field is this upper-case keyword, in either case. */
  boolean is(int field, String keyword) {
    boolean same = ends[field] - starts[field] == keyword.length();
    for (int k = 0; same && k < keyword.length(); k++) {
      same = Character.toUpperCase(bytes[starts[field] + k]) == keyword.charAt(k);
    }
    return same;
  }

  int find(int field, Names names) {
    return names.find(bytes, starts[field], ends[field]);
  }

  /** A name reappears in the solution, so a new one must have all its characters. */
  int intern(int field, Names names) {
    int known = names.size();
    int number = names.intern(bytes, starts[field], ends[field]);
    if (number == known && !Text.isIntact(text(field))) {
      throw fault("the name " + quoted(field) + " cannot be read");
    }
    return number;
  }

  int row(int field) {
    return declared(field, model.rows, "row");
  }

  int variable(int field) {
    return declared(field, model.columns, "column");
  }

  /** A column of COLUMNS, which is added if it is new. */
  int internVariable(int field) {
    int known = model.columns.size();
    int column = intern(field, model.columns);
    if (column == known) {
      model.bounds.addColumn();
    }
    return column;
  }

  /** The same in a later section: some writers leave a column without entries out of COLUMNS. */
  int lateVariable(int field) {
    int column = find(field, model.columns);
    if (column >= 0) {
      return column;
    }
    model.warnOnce(
        "late column",
        line(),
        "columns that are not in COLUMNS, such as "
            + quoted(field)
            + ", are added with no entries");
    return internVariable(field);
  }

  private int declared(int field, Names names, String kind) {
    int number = find(field, names);
    if (number < 0) {
      throw fault("the " + kind + " " + quoted(field) + " is not declared");
    }
    return number;
  }

  boolean isNumber(int field) {
    return !Double.isNaN(Text.number(bytes, starts[field], ends[field]));
  }

  double finite(int field) {
    double value = Text.number(bytes, starts[field], ends[field]);
    if (!Double.isFinite(value)) {
      throw fault("expected a finite number, not " + quoted(field) + Text.advice(text(field)));
    }
    return value;
  }

  /** A number that may be infinite. */
  double limit(int field) {
    double value = Text.number(bytes, starts[field], ends[field]);
    if (Double.isNaN(value)) {
      throw fault("expected a number, not " + quoted(field) + Text.advice(text(field)));
    }
    return value;
  }

  long line() {
    return lines.number();
  }

  /** Another encoding also shifts the fixed form's columns, so it may be behind any fault. */
  BadInput fault(String cause) {
    int end = Math.min(lines.end(), lines.start() + InputLimits.WORD_BYTES);
    return lines.fault(
        Text.isIntact(Text.string(bytes, lines.start(), end))
            ? cause
            : cause + "; the line is not UTF-8, so save the file in that encoding");
  }
}
