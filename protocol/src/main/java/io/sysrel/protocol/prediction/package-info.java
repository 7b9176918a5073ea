/** Asks a study's surrogates for outputs at new points. */
@NullMarked
package io.sysrel.protocol.prediction;

import org.jspecify.annotations.NullMarked;
