package org.mslcp.internal.presolve.facial;

/**
 * One step to a smaller face.
 *
 * @param proof d, by the program's columns; or w, by the rows of the {@link ConeEntries}
 * @param exposer Ad or w, by those rows
 * @param support the indices on which that is definite, and which the step removes; ascending
 */
record Step(SparseVector proof, SparseVector exposer, int[] support) {}
