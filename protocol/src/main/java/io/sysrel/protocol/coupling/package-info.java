/** The parts of a command model: its templates, the files that it needs, the rules for its output, and its launcher. */
@NullMarked
package io.sysrel.protocol.coupling;

import org.jspecify.annotations.NullMarked;
