/** The probabilities that a question needs, and how far one iteration has got with each. */
@NullMarked
package io.sysrel.core.internal.estimate.estimand;

import org.jspecify.annotations.NullMarked;
