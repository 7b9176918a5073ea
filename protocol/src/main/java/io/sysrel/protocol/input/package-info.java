/** The one way in for files that people write: encodings, YAML and JSON, numbers, CSV, and their limits. */
@NullMarked
package io.sysrel.protocol.input;

import org.jspecify.annotations.NullMarked;
