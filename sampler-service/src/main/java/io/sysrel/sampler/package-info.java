/** The role that estimates the failure probability on the surrogates and finds candidates. */
@NullMarked
package io.sysrel.sampler;

import org.jspecify.annotations.NullMarked;
