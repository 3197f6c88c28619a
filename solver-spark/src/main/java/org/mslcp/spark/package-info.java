/** Solves Datasets of problems on Apache Spark. Start at {@link org.mslcp.spark.SparkSolver}. */
@NullMarked
package org.mslcp.spark;

import org.jspecify.annotations.NullMarked;
