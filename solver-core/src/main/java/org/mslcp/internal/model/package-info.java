/** Problems and iterates as the engine sees them. */
@NullMarked
package org.mslcp.internal.model;

import org.jspecify.annotations.NullMarked;
