package org.mslcp.internal.engine;

import java.util.List;
import org.mslcp.internal.check.Verdict;

/** What a solve found, and by which method. */
public record Result(Verdict verdict, int iterations, boolean fullStep, List<String> notes) {}
