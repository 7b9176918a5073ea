/** Crashed runs: the region that they mark, and the rules by which they end a study. */
@NullMarked
package io.sysrel.core.internal.runs.crash;

import org.jspecify.annotations.NullMarked;
