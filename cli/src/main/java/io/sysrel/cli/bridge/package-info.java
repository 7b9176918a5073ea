/** Serves the Python package over standard input and output. Both ends ship in one wheel, so its messages are no interface. */
@NullMarked
package io.sysrel.cli.bridge;

import org.jspecify.annotations.NullMarked;
