/** SDPA's sparse and dense formats. */
@NullMarked
package org.mslcp.io.internal.sdpa;

import org.jspecify.annotations.NullMarked;
