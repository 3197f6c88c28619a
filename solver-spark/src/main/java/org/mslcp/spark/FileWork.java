package org.mslcp.spark;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Row;
import org.apache.spark.util.SerializableConfiguration;
import org.mslcp.Solution;
import org.mslcp.Solver;
import org.mslcp.io.ProblemFile;

/** Solves the file that a row holds or names. */
record FileWork(SparkSolver.Reader reader, boolean inRow, SerializableConfiguration hadoop)
    implements RowSolver.Work {
  static final String PATH = "path";
  static final String CONTENT = "content";

  @Override
  public Row solve(Row input, Solver solver) throws IOException {
    ProblemFile file = read(input);
    Solution solution = solver.solve(file.problem());
    return ResultColumns.of(solution, file.status(solution), file.warnings());
  }

  private ProblemFile read(Row input) throws IOException {
    String name = SparkSolver.present(input.<String>getAs(PATH), PATH);
    try (InputStream bytes = inRow ? content(input) : open(new Path(name))) {
      return reader.read(bytes, name);
    }
  }

  private static InputStream content(Row input) {
    return new ByteArrayInputStream(SparkSolver.present(input.<byte[]>getAs(CONTENT), CONTENT));
  }

  /** The file system stays open: Hadoop shares it with the executor's other tasks. */
  private InputStream open(Path path) throws IOException {
    return path.getFileSystem(hadoop.value()).open(path);
  }
}
