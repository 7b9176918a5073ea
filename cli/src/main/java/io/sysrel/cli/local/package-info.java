/** All four roles in one process, passing the same messages as on Kafka. */
@NullMarked
package io.sysrel.cli.local;

import org.jspecify.annotations.NullMarked;
