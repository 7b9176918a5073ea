/** The kinds of argument that a model takes, and their values on the way to it. */
@NullMarked
package io.sysrel.protocol.argument;

import org.jspecify.annotations.NullMarked;
