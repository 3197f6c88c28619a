package org.mslcp.io;

import java.io.IOException;
import org.mslcp.io.internal.cbf.CbfReader;
import org.mslcp.io.internal.input.BadInput;
import org.mslcp.io.internal.input.Input;
import org.mslcp.io.internal.json.JsonProblemReader;
import org.mslcp.io.internal.model.ParsedProblem;
import org.mslcp.io.internal.mps.MpsReader;
import org.mslcp.io.internal.sdpa.SdpaReader;
import org.mslcp.io.internal.sedumi.SedumiReader;

/** Tells which reader takes a format. */
final class Formats {
  private Formats() {}

  static ParsedProblem read(Input input, Format format) throws IOException {
    return switch (format) {
      case JSON -> input.read(JsonProblemReader::read);
      case SDPA -> input.read(SdpaReader::readSparse);
      case SDPA_DENSE -> input.read(SdpaReader::readDense);
      case MAT -> input.read(SedumiReader::read);
      case CBF -> input.read(CbfReader::read);
      case MPS -> MpsReader.read(input);
      case FCLIB, MATRIX_MARKET, SICONOS_LCP, SICONOS_MLCP ->
          throw new BadInput("the format " + format + " is not supported");
    };
  }
}
