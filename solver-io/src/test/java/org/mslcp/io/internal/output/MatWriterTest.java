package org.mslcp.io.internal.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mslcp.Matrix;
import org.mslcp.io.internal.mat.MatFile;
import org.mslcp.io.internal.mat.MatValue;

class MatWriterTest {
  @Test
  void writesColumnsSparseMatricesAndStructsThatReadBack() throws IOException {
    double[] column = IntStream.range(0, 2500).mapToDouble(Math::sqrt).toArray();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    MatWriter writer = new MatWriter(bytes);
    writer.write("note", MatData.text("passed over"));
    writer.write("column", MatData.column(column));
    writer.write("A", MatData.sparse(Matrix.dense(new double[][] {{0, 0, 2}, {3, 0, 4}})));
    writer.write("K", MatData.struct(Map.of("s", MatData.column(5, 6))));

    Map<String, MatValue> read =
        MatFile.read(new ByteArrayInputStream(bytes.toByteArray()), Set.of("column", "A", "K"));
    Matrix a = ((MatValue.Numeric) read.get("A")).entries().toMatrix(2, 3);
    MatValue sizes = ((MatValue.Struct) read.get("K")).fields().get("s");

    assertThat(((MatValue.Numeric) read.get("column")).entries().toVector(2500)).isEqualTo(column);
    assertThat(a.multiply(new double[] {1, 10, 100})).containsExactly(200, 403);
    assertThat(((MatValue.Numeric) sizes).entries().toVector(2)).containsExactly(5, 6);
  }
}
