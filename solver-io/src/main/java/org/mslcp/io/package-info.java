/**
 * Reads problems from files and writes their solutions. Start at {@link org.mslcp.io.ProblemFile}.
 *
 * <p>Packages below {@code org.mslcp.io.internal} are not part of the API.
 */
@NullMarked
package org.mslcp.io;

import org.jspecify.annotations.NullMarked;
