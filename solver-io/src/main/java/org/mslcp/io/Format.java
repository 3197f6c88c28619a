package org.mslcp.io;

/** The formats of problem files. Any of them may be gzipped. Later releases may add more. */
public enum Format {
  /** This project's complementarity problems: {@code .json}. */
  JSON,
  /** Semidefinite programs in SDPA's sparse form: {@code .dat-s}. */
  SDPA,
  /** Semidefinite programs in SDPA's dense form: {@code .dat}. */
  SDPA_DENSE,
  /** SeDuMi's A, b, c and K in a level 5 MAT file: {@code .mat}. */
  SEDUMI,
  /** The Conic Benchmark Format: {@code .cbf}. */
  CBF,
  /** Linear and quadratic programs, fixed or free: {@code .mps}, {@code .qps}, {@code .sif}. */
  MPS
}
