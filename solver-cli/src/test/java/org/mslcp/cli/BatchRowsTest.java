package org.mslcp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "it does not allow these names")
class BatchRowsTest {
  private static final String AWKWARD = "a,\"b\"\n\u001b[2J.mps";

  private static BatchRow row(String file, String message) {
    return new BatchRow(Path.of(file), null, null, message, ExitCode.BAD_INPUT);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "=1+1.mps",
        "+A1",
        "-A1.mps",
        "@SUM(A1).mps",
        " =1",
        "007",
        "1e5",
        ".5",
        "2024-01-02",
        "1/2",
        "3.may",
        "MARCH1",
        "Dec.1",
        "TRUE",
        "#N/A",
        "'a.mps"
      })
  void keepsANameThatASpreadsheetWouldConvertAsTextAndAsAPath(String name) {
    assertThat(new CsvRows().line(row(name, ""))).isEqualTo("./" + name + ",failed,,,,,,,\r\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.dat-s", "sets/1.mps.gz", "/1/2", "../1", "./1"})
  void leavesAPlainNameAlone(String name) {
    assertThat(new CsvRows().line(row(name, ""))).startsWith(name + ",");
  }

  @Test
  void quotesCellsAndDisarmsAMessage() {
    assertThat(new CsvRows().line(row(AWKWARD, "=A1;B1")))
        .isEqualTo("\"a,\"\"b\"\"\n\u001b[2J.mps\",failed,,,,,,,\"'=A1;B1\"\r\n");
  }

  @Test
  void keepsAnAwkwardNameOnOneLine() throws IOException {
    String json = new JsonRows().line(row(AWKWARD, ""));

    assertThat(json).hasLineCount(1);
    assertThat(new ObjectMapper().readTree(json).get("file").asText()).isEqualTo(AWKWARD);
    assertThat(new TableRows(List.of()).line(row(AWKWARD, ""))).startsWith("a,\"b\"??[2J.mps");
  }

  @Test
  void printsRowsInOrderAroundAProgressLineThatLeavesNoTrace() {
    StringWriter screen = new StringWriter();
    PrintWriter both = new PrintWriter(screen);
    BatchReport report =
        new BatchReport(new JsonRows(), both, new ProgressLine(both, true), new BatchTally(4));

    report.begin();
    report.add(1, row("b", ""));
    report.add(3, row("d", ""));
    report.add(0, row("a", ""));
    report.end();

    assertThat(screen.toString()).contains("2 of 4 files: 2 failed\r");
    assertThat(screen.toString().replaceAll("\\d of [^\r]*\r +\r", "").lines())
        .extracting(line -> line.substring(0, 11))
        .containsExactly("{\"file\":\"a\"", "{\"file\":\"b\"", "{\"file\":\"d\"");
  }
}
