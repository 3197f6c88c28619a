/**
 * The tensor backend on ND4J. It calls only what ND4J's CPU and CUDA backends both implement, and
 * moves data between host and device only in bulk.
 */
@NullMarked
package org.mslcp.nd4j.internal;

import org.jspecify.annotations.NullMarked;
