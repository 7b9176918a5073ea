/** How wrong Pf may be: through the surrogates' misclassification, through crashed runs, and in all. */
@NullMarked
package io.sysrel.core.internal.estimate.error;

import org.jspecify.annotations.NullMarked;
