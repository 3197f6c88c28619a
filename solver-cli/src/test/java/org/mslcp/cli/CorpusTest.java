package org.mslcp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Solves the small files of a corpus: {@code mvn verify -Dmslcp.corpus=FOLDER}. The folder's
 * index.tsv has a header, then the columns file, suites, expect, objective and mentions.
 */
@EnabledIfSystemProperty(named = "mslcp.corpus", matches = ".+")
class CorpusTest {
  /**
   * The largest file taken from each suite, in bytes as stored. It keeps the run under a minute.
   */
  private static final Map<String, Integer> LARGEST =
      Map.of(
          "sdp",
          6_000,
          "mslcp",
          60_000,
          "edge",
          20_000,
          "lp",
          8_000,
          "qp",
          4_000,
          "infeasible",
          8_000);

  private static final Set<String> PROOFS = Set.of("solved", "infeasible", "dual-infeasible");

  /** Public suites hold problems with no interior, which may defeat any solver. */
  private static final double LEAST_SHARE_PROVED = 0.75;

  private record Case(
      Path file, List<String> suites, List<String> expected, String objective, String mentions) {
    static Case parse(Path corpus, String line) {
      String[] cells = (line + "\t\t").split("\t", -1);
      return new Case(
          corpus.resolve(cells[0]),
          List.of(cells[1].split(",", -1)),
          List.of(cells[2].split("\\|", -1)),
          cells[3],
          cells[4]);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "edge, true",
    "mslcp, true",
    "lp, true",
    "qp, false",
    "infeasible, false",
    "sdp, false"
  })
  void makesNoFalseClaimAndProvesWhatIsExpected(String suite, boolean provesAll)
      throws IOException {
    Path corpus = Invocation.ROOT.resolve(System.getProperty("mslcp.corpus"));
    List<Case> cases =
        Files.readAllLines(corpus.resolve("index.tsv")).stream()
            .skip(1)
            .map(line -> Case.parse(corpus, line))
            .filter(entry -> entry.suites.contains(suite))
            .filter(entry -> entry.file.toFile().length() <= LARGEST.get(suite))
            .toList();
    List<Path> unproved = new ArrayList<>();
    for (Case entry : cases) {
      if (!settles(entry)) {
        unproved.add(entry.file.getFileName());
      }
    }

    assertThat(cases).isNotEmpty();
    assertThat(unproved)
        .hasSizeLessThanOrEqualTo(provesAll ? 0 : (int) (cases.size() * (1 - LEAST_SHARE_PROVED)));
  }

  /** Fails on a false claim, and returns whether the case ended as expected. */
  private static boolean settles(Case entry) throws IOException {
    Invocation solve = Invocation.of("solve", entry.file, "--json");
    String context = entry.file + ": " + solve;
    if (entry.expected.contains("refused")) {
      assertThat(solve.exitCode()).as(context).isEqualTo(2);
      assertThat(solve.err().replace(entry.file.toString(), ""))
          .containsPattern("(?i)" + entry.mentions);
      return true;
    }
    assertThat(solve.exitCode()).as(context).isIn(0, 3, 4, 5);
    JsonNode summary = solve.json();
    String status = summary.get("status").asText();
    if (entry.expected.contains("any") || !PROOFS.contains(status)) {
      return entry.expected.contains("any");
    }
    assertThat(status).as(context).isIn(entry.expected);
    if (summary.has("objective") && !entry.objective.isEmpty()) {
      double optimum = Double.parseDouble(entry.objective);
      assertThat(summary.get("objective").doubleValue())
          .as(context)
          .isCloseTo(optimum, within(1e-5 * (1 + Math.abs(optimum))));
    }
    return true;
  }
}
