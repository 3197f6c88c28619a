package org.mslcp.io.internal.mps;

import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.mslcp.io.internal.input.BadInput;
import org.mslcp.io.internal.model.Entries;

/** Tells whether a quadratic section is the objective's or a row's, and hands it to the model. */
final class QuadraticSections {
  private final Card card;
  private final MpsModel model;
  private final Map<Integer, QuadraticSection> ofRows = new TreeMap<>();
  private @Nullable QuadraticSection ofObjective;

  QuadraticSections(Card card, MpsModel model) {
    this.card = card;
    this.model = model;
  }

  /** Acts on a header, and returns what reads the lines below it. */
  Runnable open(QuadraticSection.Kind kind, ObjectiveSections objective) {
    QuadraticSection section = new QuadraticSection(card, model, kind);
    boolean ofConstraint = kind == QuadraticSection.Kind.QCMATRIX;
    boolean takesRow = ofConstraint || kind == QuadraticSection.Kind.QSECTION;
    int row = takesRow ? namedRow() : card.find(1, model.rows);
    if (row >= 0 && (model.isConstraint(row) || row != objective.row())) {
      if (!takesRow) {
        throw card.fault(
            kind
                + " is the objective's; the row "
                + card.quoted(1)
                + " takes QCMATRIX or QSECTION");
      }
      if (ofRows.putIfAbsent(row, section) != null) {
        throw card.fault("the row " + card.quoted(1) + " already has a quadratic section");
      }
    } else if (ofConstraint) {
      throw card.fault("QCMATRIX needs a constraint's name; the objective takes QMATRIX");
    } else if (ofObjective != null) {
      throw card.fault("the objective already has a quadratic section");
    } else {
      ofObjective = section;
    }
    return section::readLine;
  }

  /** The row on the header's line, or -1. In the fixed form, its name may hold spaces. */
  private int namedRow() {
    if (card.find(1, model.rows) < 0) {
      card.splitWords(1);
      if (card.count() > 2) {
        card.splitHeader();
      }
    }
    return card.count() < 2 ? -1 : card.row(1);
  }

  /** A row without a finite limit constrains nothing, and one whose terms cancel stays linear. */
  void finish() {
    if (ofObjective != null) {
      model.quadratic = ofObjective.finish();
    }
    ofRows.forEach(
        (row, section) -> {
          Entries hessian = section.finish();
          boolean below = model.lower(row) > -MpsModel.INFINITE;
          boolean above = model.upper(row) < MpsModel.INFINITE;
          if (hessian.size() == 0 || !(below || above)) {
            return;
          }
          String name = model.rows.get(row);
          if (below && above) {
            throw new BadInput(
                section.line(),
                "the quadratic row "
                    + BadInput.quote(name)
                    + " is not convex: it is an equation or has a range");
          }
          double limit = above ? model.upper(row) : model.lower(row);
          model.quadraticRows.put(
              row, new QuadraticRow(name, section.line(), above, limit, new Entries(), hessian));
        });
    if (!model.quadraticRows.isEmpty()) {
      model.coefficients.forEach(
          (row, column, value) -> {
            QuadraticRow quadratic = model.quadraticRows.get(row);
            if (quadratic != null) {
              quadratic.linear().add(0, column, value);
            }
          });
    }
  }
}
