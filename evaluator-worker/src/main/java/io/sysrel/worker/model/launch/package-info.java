/** Starts runs as processes or batch jobs that outlive this process, and finds them again. */
@NullMarked
package io.sysrel.worker.model.launch;

import org.jspecify.annotations.NullMarked;
