/** The kinds of model, each of which reads, checks and describes itself. */
@NullMarked
package io.sysrel.protocol.model;

import org.jspecify.annotations.NullMarked;
