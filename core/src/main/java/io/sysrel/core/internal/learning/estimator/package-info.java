/** The sampling step: what a question needs of the surrogates of one iteration, and the candidates for the next runs. */
@NullMarked
package io.sysrel.core.internal.learning.estimator;

import org.jspecify.annotations.NullMarked;
