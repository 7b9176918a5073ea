/** This command as a client of a running pipeline. */
@NullMarked
package io.sysrel.cli.remote;

import org.jspecify.annotations.NullMarked;
