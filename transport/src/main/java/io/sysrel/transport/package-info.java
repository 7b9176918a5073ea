/** Messages on Kafka: their topics, and how they are published, followed, split and rejected. Needs no Quarkus. */
@NullMarked
package io.sysrel.transport;

import org.jspecify.annotations.NullMarked;
