/** The sampling step: Pf on the surrogates of one iteration, and the candidates for the next runs. */
@NullMarked
package io.sysrel.core.internal.estimator;

import org.jspecify.annotations.NullMarked;
