package org.mslcp.internal.engine;

import java.util.List;
import org.mslcp.internal.check.Verdict;

/** What a solve found. */
public record Result(Verdict verdict, int iterations, List<String> notes) {}
