package dev.hasp.api.internal;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** A call between services. It is safe to repeat on another replica, and it acts for no user. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Internal {

    /** The last segment of {@code /internal/v1/<route>}. */
    String route();

    Service[] callers();

    /** Whether the answer is encrypted, so that only the caller can read it, and only as the answer to that call. */
    boolean confidential() default false;

    /**
     * Whether the release before lacks this route. A replica of that release makes the call fail with
     * {@link UnknownCallException}, and the caller must then do as that release did.
     */
    boolean recent() default false;
}
