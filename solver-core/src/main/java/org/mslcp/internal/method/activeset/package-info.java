/** Block principal pivoting, from a related problem's active set or to polish an answer. */
@NullMarked
package org.mslcp.internal.method.activeset;

import org.jspecify.annotations.NullMarked;
