package dev.hasp.api.admin;

import org.jspecify.annotations.Nullable;

/**
 * A quota that is in force.
 *
 * @param limit absent if there is none
 * @param own whether an operator has set it, in place of the server's default
 */
public record Quota(@Nullable Long limit, boolean own) {}
