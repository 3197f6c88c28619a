/** The planner: which attempt comes next. Every threshold that chooses one is here. */
@NullMarked
package org.mslcp.internal.plan;

import org.jspecify.annotations.NullMarked;
