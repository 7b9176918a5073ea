/** Models on UM-Bridge servers. */
@NullMarked
package io.sysrel.worker.model.umbridge;

import org.jspecify.annotations.NullMarked;
