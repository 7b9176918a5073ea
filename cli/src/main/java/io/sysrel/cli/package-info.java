/** The sysrel command: one class for each subcommand. */
@NullMarked
package io.sysrel.cli;

import org.jspecify.annotations.NullMarked;
