package org.mslcp.internal.method;

import org.jspecify.annotations.Nullable;
import org.mslcp.Settings;
import org.mslcp.internal.formulation.Formulation;
import org.mslcp.internal.formulation.Task;
import org.mslcp.internal.model.Answer;
import org.mslcp.internal.newton.Context;

/**
 * What a method is built from.
 *
 * @param settings the solve's own, which a method passes on to its subproblems
 * @param guess the attempt's
 */
public record Setup(
    Task task,
    Formulation form,
    Settings settings,
    @Nullable Answer guess,
    Context context,
    Subproblems subproblems) {}
