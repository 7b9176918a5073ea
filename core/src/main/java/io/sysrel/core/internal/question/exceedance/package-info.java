/** The value that a quantity exceeds with a given probability. */
@NullMarked
package io.sysrel.core.internal.question.exceedance;

import org.jspecify.annotations.NullMarked;
