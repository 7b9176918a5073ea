/** Takes evaluation requests from Kafka share groups, which hand each job to whichever worker is free. */
@NullMarked
package io.sysrel.worker.queue;

import org.jspecify.annotations.NullMarked;
