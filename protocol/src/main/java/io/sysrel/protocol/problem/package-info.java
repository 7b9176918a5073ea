/** The problem file: what it says, and how it is read. */
@NullMarked
package io.sysrel.protocol.problem;

import org.jspecify.annotations.NullMarked;
