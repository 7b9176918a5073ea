package io.sysrel.protocol.format;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a record, or a package of them, that cannot be read without every field that is not {@code @Nullable}. Otherwise Jackson would
 * fill a missing number with zero.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.PACKAGE, ElementType.TYPE})
public @interface FieldsRequired {}
