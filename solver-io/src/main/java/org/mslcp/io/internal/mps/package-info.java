/** MPS and QPS, in fixed and free form. */
@NullMarked
package org.mslcp.io.internal.mps;

import org.jspecify.annotations.NullMarked;
