/** A real Kafka broker for one machine. */
@NullMarked
package io.sysrel.broker;

import org.jspecify.annotations.NullMarked;
