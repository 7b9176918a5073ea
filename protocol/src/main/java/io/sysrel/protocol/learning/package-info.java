/**
 * The stored and sent form of what the learning method works on. Each record maps to and from one of core's, so core may
 * change freely while these may not: a released field keeps its name and meaning, and a new one must be nullable.
 */
@FieldsRequired
@NullMarked
package io.sysrel.protocol.learning;

import io.sysrel.protocol.format.FieldsRequired;
import org.jspecify.annotations.NullMarked;
