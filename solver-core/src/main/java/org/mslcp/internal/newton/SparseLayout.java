package org.mslcp.internal.newton;

import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.schur.SchurShare;
import org.mslcp.internal.schur.SparseSink;
import org.mslcp.internal.sparse.Symbolic;

/** A sparse Newton matrix whose pattern has been laid out and analysed. */
record SparseLayout(
    SparseSink sink, SchurShare share, SparseMatrix matrix, int leading, Symbolic symbolic) {}
