package org.mslcp.io.internal.market;

import java.io.IOException;
import java.io.InputStream;
import org.mslcp.io.internal.input.BadInput;
import org.mslcp.io.internal.input.Tokenizer;
import org.mslcp.io.internal.market.Banner.Field;
import org.mslcp.io.internal.market.Banner.Layout;
import org.mslcp.io.internal.market.Banner.Shape;
import org.mslcp.io.internal.market.Banner.Symmetry;
import org.mslcp.io.internal.model.Entries;
import org.mslcp.io.internal.model.SizeLimits;

/** The real matrix of one Matrix Market file. */
public final class MarketMatrix {
  private final Tokenizer tokens;
  private final Banner banner;
  private final int rows;
  private final int columns;
  private final long sizeLine;
  private final Entries entries = new Entries();

  /** The count of values read, zeros included. */
  private long stored;

  /** The sign of row − column in the triangle that a symmetric file has used so far. */
  private int triangle;

  private MarketMatrix(Tokenizer tokens) throws IOException {
    this.tokens = tokens;
    banner = Banner.read(tokens);
    if (!nextLine()) {
      throw tokens.fault("the file ends before the sizes");
    }
    sizeLine = tokens.line();
    rows = tokens.integer("the number of rows", 0, SizeLimits.DIMENSION);
    columns = isVector() ? 1 : tokens.integer("the number of columns", 0, SizeLimits.DIMENSION);
    if (banner.symmetry() != Symmetry.GENERAL && rows != columns) {
      throw tokens.fault("a matrix with symmetry must be square, but this is " + shape());
    }
  }

  public static MarketMatrix read(InputStream in) throws IOException {
    MarketMatrix matrix = new MarketMatrix(new Tokenizer(in, ""));
    if (matrix.banner.layout() == Layout.COORDINATE) {
      matrix.readCoordinates();
    } else {
      matrix.readArray();
    }
    matrix.requireEnd();
    return matrix;
  }

  int rows() {
    return rows;
  }

  int columns() {
    return columns;
  }

  Entries entries() {
    return entries;
  }

  long stored() {
    return stored;
  }

  String shape() {
    return rows + " x " + columns;
  }

  long sizeLine() {
    return sizeLine;
  }

  private boolean isVector() {
    return banner.shape() == Shape.VECTOR;
  }

  private void readCoordinates() throws IOException {
    int count = tokens.integer("the number of entries", 0, SizeLimits.DIMENSION);
    tokens.endLine();
    while (stored < count) {
      if (!nextLine()) {
        throw tokens.fault("the file ends after " + stored + " of its " + count + " entries");
      }
      int row = tokens.integer("the row", 1, rows) - 1;
      int column = isVector() ? 0 : tokens.integer("the column", 1, columns) - 1;
      add(row, column, banner.field() == Field.PATTERN ? 1 : value());
      tokens.endLine();
    }
  }

  private void readArray() throws IOException {
    tokens.endLine();
    for (int column = 0; rows > 0 && column < columns; column++) {
      for (int row = firstStoredRow(column); row < rows; row++) {
        if (!tokens.hasToken() && !nextLine()) {
          throw tokens.fault(
              "the file ends before the entry (" + (row + 1) + "," + (column + 1) + ")");
        }
        add(row, column, value());
      }
    }
  }

  private int firstStoredRow(int column) {
    return switch (banner.symmetry()) {
      case GENERAL -> 0;
      case SYMMETRIC, HERMITIAN -> column;
      case SKEW_SYMMETRIC -> column + 1;
    };
  }

  private double value() {
    double value = tokens.number("the value");
    if (banner.field() == Field.COMPLEX && tokens.number("the imaginary part") != 0) {
      throw tokens.fault("the entry is complex, but M and q must be real");
    }
    return value;
  }

  private void add(int row, int column, double value) {
    stored++;
    entries.add(row, column, value);
    if (banner.symmetry() == Symmetry.GENERAL || value == 0) {
      return;
    }
    boolean skew = banner.symmetry() == Symmetry.SKEW_SYMMETRIC;
    int side = Integer.signum(row - column);
    if (side == 0) {
      if (skew) {
        throw tokens.fault("the diagonal of a skew-symmetric matrix must be zero");
      }
      return;
    }
    // Mirroring both triangles would double the matrix without a word.
    if (side == -triangle) {
      throw tokens.fault(
          "a matrix with symmetry stores one triangle, but this entry is in the other;"
              + " if the file stores both, call it general");
    }
    triangle = side;
    entries.add(column, row, skew ? -value : value);
  }

  private void requireEnd() throws IOException {
    if (tokens.hasToken() || nextLine()) {
      throw new BadInput(
          tokens.line(),
          "more data follows the " + stored + " entries that line " + sizeLine + " declares");
    }
  }

  /** Moves to the next line that is no comment, if there is one. */
  private boolean nextLine() throws IOException {
    while (tokens.nextLine()) {
      if (tokens.peek() != '%') {
        return true;
      }
    }
    return false;
  }
}
