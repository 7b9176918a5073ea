/** What a study is asked. Each question has a package of its own below this one. */
@NullMarked
package io.sysrel.core.internal.question;

import org.jspecify.annotations.NullMarked;
