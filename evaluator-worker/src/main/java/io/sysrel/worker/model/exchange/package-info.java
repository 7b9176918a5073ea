/** The protocols by which a program gets its inputs and gives its outputs. */
@NullMarked
package io.sysrel.worker.model.exchange;

import org.jspecify.annotations.NullMarked;
