package org.mslcp.internal.batch;

import org.jspecify.annotations.Nullable;
import org.mslcp.Solution;

/** What became of one problem of a batch: either a solution or a failure. */
public record Finished<T>(
    long index, T source, @Nullable Solution solution, @Nullable Throwable failure) {}
