package org.mslcp.io.internal.sdpa;

import java.util.regex.Pattern;
import org.mslcp.io.internal.input.BadInput;
import org.mslcp.io.internal.input.Tokenizer;

/**
 * Refuses what SCIP-SDP, YALMIP and others hide from plain readers as comments, though it changes
 * the problem: a starred name, and below it a starred index on each line.
 */
final class StarredSections {
  private static final Pattern KNOWN =
      Pattern.compile("\\*(INTEGERS?|BINAR(Y|IES)|RANK1)\\*?( .*)?");
  private static final Pattern NAME = Pattern.compile("\\* ?[A-Za-z][\\w-]* ?[*:]?");
  private static final Pattern INDEX = Pattern.compile("\\* ?\\d+");

  private String previous = "";
  private long previousLine;

  /** Takes a line that is a comment. */
  void read(Tokenizer text) {
    String comment = text.restOfLine().replaceAll("\\s+", " ").strip();
    if (KNOWN.matcher(comment).matches()) {
      throw refusal(text.line(), comment);
    }
    if (INDEX.matcher(comment).matches() && NAME.matcher(previous).matches()) {
      throw refusal(previousLine, previous);
    }
    previous = comment;
    previousLine = text.line();
  }

  /** Notes a line of data, which parts the comments around it. */
  void passData() {
    previous = "";
  }

  private static BadInput refusal(long line, String name) {
    return new BadInput(
        line,
        BadInput.quote(name)
            + " begins a section: integer unknowns, rank constraints and other extensions of SDPA"
            + " are not supported");
  }
}
