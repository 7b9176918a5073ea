/** The beans that every Quarkus service has. */
@NullMarked
package io.sysrel.transport.service;

import org.jspecify.annotations.NullMarked;
