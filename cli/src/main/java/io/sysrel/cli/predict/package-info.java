/** Asks a study's surrogates for outputs at new points. */
@NullMarked
package io.sysrel.cli.predict;

import org.jspecify.annotations.NullMarked;
