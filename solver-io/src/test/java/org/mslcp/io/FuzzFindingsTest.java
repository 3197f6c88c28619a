package org.mslcp.io;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The smallest inputs of each kind of fault that fuzzing has found. */
class FuzzFindingsTest extends FileFixture {
  private static final String SDPA = "1|1|2|1|1 1 1 %s 1";

  @ParameterizedTest
  @ValueSource(strings = {"1\0", "\0011", "5\0", "1.0\037"})
  void aControlCharacterIsNoPartOfANumber(String column) throws IOException {
    assertRefused(
        save("control.dat-s", SDPA.formatted(column)),
        5,
        "must be a whole number, not '" + column.replaceAll("\\p{Cc}", "?") + "'");
  }

  @Test
  void aLongNumberOutOfRangeIsShownByItsStart() throws IOException {
    assertRefused(
        save("long.dat-s", SDPA.formatted("0".repeat(3000) + "7")),
        5,
        " " + "0".repeat(40) + "... is out of range");
  }

  @Test
  void namingInvisibleCharactersKeepsAQuotationShort() throws IOException {
    assertRefused(
        save("blank.dat-s", SDPA.formatted("\u00a0".repeat(100))),
        5,
        "not '" + "<NO-BREAK SPACE>".repeat(3) + "...'");
  }
}
