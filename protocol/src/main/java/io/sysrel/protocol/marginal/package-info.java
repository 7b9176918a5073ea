/** One random input as a problem file states it, and the marginal that this makes. */
@NullMarked
package io.sysrel.protocol.marginal;

import org.jspecify.annotations.NullMarked;
