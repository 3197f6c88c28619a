package org.mslcp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.mslcp.Iteration;
import org.mslcp.Solution;
import org.mslcp.cli.internal.report.History;
import org.mslcp.cli.internal.report.HtmlReport;
import org.mslcp.io.ProblemFile;
import org.mslcp.io.internal.output.FileFaults;
import org.mslcp.io.internal.output.OutputFile;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** The file of {@code --report}: tried before the solve, fed during it, and written after it. */
final class ReportFile {
  private final Path target;
  private final Path[] others;
  private final CommandLine command;
  private final History history = new History();

  /** Refuses a target that cannot be written, or that is one of the command's other files. */
  ReportFile(Path target, Path[] others, CommandLine command) {
    this.target = target;
    this.others = others;
    this.command = command;
    try {
      OutputFile file = OutputFile.of(target, others);
      String name = target.toString().toLowerCase(Locale.ROOT);
      if (!name.endsWith(".html") && !name.endsWith(".htm")) {
        throw new IOException("a report's name must end in .html");
      }
      file.probe();
    } catch (IOException fault) {
      throw unwritable(fault);
    }
  }

  void add(Iteration iteration) {
    history.add(iteration);
  }

  void write(Path path, ProblemFile file, Solution solution, RunSummary outcome) {
    StringWriter facts = new StringWriter();
    PrintWriter lines = new PrintWriter(facts);
    ProblemDescription.print(path, file, lines);
    TextReport.printFindings(outcome, lines);
    file.warnings().forEach(warning -> lines.println(Labels.field("warning", warning)));

    Map<String, Duration> times = new LinkedHashMap<>();
    times.put("read", outcome.readTime());
    outcome.phases().forEach((phase, time) -> times.put(Labels.of(phase), time));

    String page =
        new HtmlReport(
                path.toString(),
                outcome.status(),
                Labels.of(outcome.status()),
                facts.toString(),
                times,
                file.problem(),
                solution,
                history)
            .page();
    try {
      OutputFile.of(target, others).write(out -> out.write(page.getBytes(UTF_8)));
    } catch (IOException fault) {
      throw unwritable(fault);
    }
  }

  private ParameterException unwritable(IOException fault) {
    return new ParameterException(
        command, target + ": cannot write: " + FileFaults.reason(fault), fault);
  }
}
