package dev.hasp.api.resource;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Raises a route's limit on the size of a request's body. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface MaxBody {
    int DEFAULT_BYTES = 64 * 1024;

    int bytes();

    /** Whether the resource reads the body itself, piece by piece, instead of being handed all of it. */
    boolean streamed() default false;
}
