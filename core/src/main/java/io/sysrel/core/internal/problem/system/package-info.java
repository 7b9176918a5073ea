/** The problem's structure: limit states, the black boxes that they call, and the fault tree that combines them. */
@NullMarked
package io.sysrel.core.internal.problem.system;

import org.jspecify.annotations.NullMarked;
