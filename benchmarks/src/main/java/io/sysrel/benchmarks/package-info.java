/** Programs that measure sysrel. {@code benchmarks/run} builds and starts them. */
@NullMarked
package io.sysrel.benchmarks;

import org.jspecify.annotations.NullMarked;
