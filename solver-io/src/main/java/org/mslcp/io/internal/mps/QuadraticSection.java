package org.mslcp.io.internal.mps;

import org.mslcp.io.internal.model.Entries;
import org.mslcp.io.internal.model.Positions;

/** Reads the objective's Q, which carries a factor of one half in every kind of section. */
final class QuadraticSection {
  private final Card card;
  private final MpsModel model;
  private final boolean bothTriangles;
  private final Positions positions = new Positions();

  /** Q − Q', whose entries cancel in a proper QMATRIX. */
  private final Entries asymmetry = new Entries();

  QuadraticSection(Card card, MpsModel model, boolean bothTriangles) {
    this.card = card;
    this.model = model;
    this.bothTriangles = bothTriangles;
  }

  void readLine() {
    card.split(1);
    if (card.count() != 3 && card.count() != 5) {
      throw card.fault("a quadratic entry needs two columns and a value");
    }
    int i = card.variable(0);
    for (int field = 1; field < card.count(); field += 2) {
      add(i, card.variable(field), card.finite(field + 1));
    }
  }

  private void add(int i, int j, double value) {
    if (bothTriangles) {
      positions.add(i, j, card.line());
      asymmetry.add(Math.min(i, j), Math.max(i, j), Integer.signum(j - i) * value);
    } else {
      positions.add(Math.min(i, j), Math.max(i, j), card.line());
    }
    if (i == j) {
      model.quadratic.add(i, i, value);
    } else {
      double share = bothTriangles ? value / 2 : value;
      model.quadratic.add(i, j, share);
      model.quadratic.add(j, i, share);
    }
  }

  void finish() {
    positions.requireDistinct();
    Entries unmatched = new Entries();
    asymmetry.toMatrix(model.columns.size(), model.columns.size()).forEachEntry(unmatched::add);
    if (unmatched.size() > 0) {
      model.warnings.add("QMATRIX is not symmetric, so (Q + Q')/2 is used");
    }
  }
}
