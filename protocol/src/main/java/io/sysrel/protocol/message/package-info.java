/** The messages that the four roles exchange, in one process or over Kafka. */
@NullMarked
package io.sysrel.protocol.message;

import org.jspecify.annotations.NullMarked;
