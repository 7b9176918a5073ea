/** The events that a study's journal holds, in a file or on a topic. A new field must be nullable. */
@FieldsRequired
@NullMarked
package io.sysrel.protocol.journal;

import io.sysrel.protocol.format.FieldsRequired;
import org.jspecify.annotations.NullMarked;
