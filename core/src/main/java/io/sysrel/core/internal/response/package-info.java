/** The system as one cheap function of the inputs and of learned quantities, in the form that the samplers take. */
@NullMarked
package io.sysrel.core.internal.response;

import org.jspecify.annotations.NullMarked;
