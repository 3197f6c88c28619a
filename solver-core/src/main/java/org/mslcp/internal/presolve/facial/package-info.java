/**
 * Facial reduction by sieving (Zhu, Pataki and Tran-Dinh, 2019): finds rows and columns of the
 * cones on which one side of a program must vanish, and completes answers that were found without
 * them.
 */
@NullMarked
package org.mslcp.internal.presolve.facial;

import org.jspecify.annotations.NullMarked;
