/** The orchestrator on Kafka: the journal as a topic, studies spread over replicas, and the incoming channel. */
@NullMarked
package io.sysrel.orchestrator.kafka;

import org.jspecify.annotations.NullMarked;
