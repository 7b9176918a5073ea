/** Makes runs as Kubernetes Jobs, which share no disk with this process. */
@NullMarked
package io.sysrel.worker.model.kubernetes;

import org.jspecify.annotations.NullMarked;
