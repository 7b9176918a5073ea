/** The cases that a problem's inputs fall into, how to reach each, and how functions of the inputs are distributed. */
@NullMarked
package io.sysrel.core.internal.problem.scenario;

import org.jspecify.annotations.NullMarked;
