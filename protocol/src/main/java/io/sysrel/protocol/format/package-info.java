/** The JSON that all stored and sent records share: how it is written, and what a reader refuses. */
@NullMarked
package io.sysrel.protocol.format;

import org.jspecify.annotations.NullMarked;
