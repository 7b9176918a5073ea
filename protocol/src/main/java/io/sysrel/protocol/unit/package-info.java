/** Units as engineers write them, and whether the terms of a formula agree in theirs. Nothing is converted. */
@NullMarked
package io.sysrel.protocol.unit;

import org.jspecify.annotations.NullMarked;
