/** What the runs show of a black box that its surrogates would pass over. */
@NullMarked
package io.sysrel.core.internal.estimate.diagnosis;

import org.jspecify.annotations.NullMarked;
