/** What the surrogates tell besides Pf, with no further runs: modes, importance, sensitivities and what to strengthen. */
@NullMarked
package io.sysrel.core.internal.estimate.explanation;

import org.jspecify.annotations.NullMarked;
