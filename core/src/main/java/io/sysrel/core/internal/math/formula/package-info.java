/** Formulas: their parser, and their evaluation over columns of samples. */
@NullMarked
package io.sysrel.core.internal.math.formula;

import org.jspecify.annotations.NullMarked;
