/** The system under its emulators: its predicted margin, and joint draws of what the truth may be. */
@NullMarked
package io.sysrel.core.internal.estimate.posterior;

import org.jspecify.annotations.NullMarked;
