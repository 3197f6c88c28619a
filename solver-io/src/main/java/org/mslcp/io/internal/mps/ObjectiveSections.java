package org.mslcp.io.internal.mps;

import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mslcp.io.internal.input.BadInput;

/** Reads which row is the objective, and its sense. */
final class ObjectiveSections {
  /** PuLP writes the sense only as this comment, at the top. */
  private static final Pattern MAXIMUM_COMMENT =
      Pattern.compile("\\*\\s*SENSE\\s*:\\s*MAX(IMI[SZ]E)?\\s*", Pattern.CASE_INSENSITIVE);

  private final Card card;
  private final MpsModel model;
  private @Nullable String name;
  private long nameLine;
  private long commentLine;
  private boolean senseStated;

  ObjectiveSections(Card card, MpsModel model) {
    this.card = card;
    this.model = model;
  }

  /** Takes a comment from above the first section. */
  void readComment(String text) {
    if (MAXIMUM_COMMENT.matcher(text).matches()) {
      commentLine = card.line();
    }
  }

  void setSense(String sense) {
    boolean maximizes =
        switch (sense.toUpperCase(Locale.ROOT)) {
          case "MAX", "MAXIMIZE" -> true;
          case "MIN", "MINIMIZE" -> false;
          default -> throw card.fault("OBJSENSE must be MIN or MAX, not " + BadInput.quote(sense));
        };
    if (senseStated && maximizes != model.maximizes) {
      throw card.fault("an earlier line states the opposite sense");
    }
    senseStated = true;
    model.maximizes = maximizes;
  }

  void setName(String name) {
    if (this.name != null && !this.name.equals(name)) {
      throw card.fault("OBJNAME already names the row " + BadInput.quote(this.name));
    }
    this.name = name;
    nameLine = card.line();
  }

  /** The row that OBJNAME names, or else the first of type N, or else -1. */
  int row() {
    for (int row = 0; row < model.rows.size(); row++) {
      if (!model.isConstraint(row) && (name == null || name.equals(model.rows.get(row)))) {
        return row;
      }
    }
    if (name != null) {
      throw new BadInput(nameLine, "OBJNAME " + BadInput.quote(name) + " is no row of type N");
    }
    return -1;
  }

  void finish() {
    model.objective = row();
    if (commentLine == 0 || model.maximizes) {
      return;
    }
    model.maximizes = !senseStated;
    model.warnOnce(
        "sense",
        commentLine,
        senseStated
            ? "ignored the comment *SENSE:Maximize, since OBJSENSE says to minimise"
            : "maximising, as the comment *SENSE:Maximize asks; readers that skip it minimise");
  }
}
