/** Probabilities of rare events in standard normal space: subset simulation, then importance sampling. */
@NullMarked
package io.sysrel.core.internal.math.rareevent;

import org.jspecify.annotations.NullMarked;
