/** The whole pipeline as processes on this machine. */
@NullMarked
package io.sysrel.cli.up;

import org.jspecify.annotations.NullMarked;
