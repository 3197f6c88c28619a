/**
 * The part of MATLAB's level 5 format that problem files use: numeric arrays, dense or sparse, and
 * structs of them. It is read here because the Java libraries for it allocate whatever length a
 * file declares before they read the data.
 */
@NullMarked
package org.mslcp.io.internal.mat;

import org.jspecify.annotations.NullMarked;
