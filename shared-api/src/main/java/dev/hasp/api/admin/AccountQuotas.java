package dev.hasp.api.admin;

import org.jspecify.annotations.Nullable;

/**
 * A change to an account's quotas. One that is left out stays as it is.
 *
 * @param storage of the private vault with its attachments
 * @param organizations how many the account may own
 */
public record AccountQuotas(
        @Nullable QuotaValue storage, @Nullable QuotaValue organizations) {

    public AccountQuotas {
        organizations = organizations == null ? null : organizations.asCount();
    }
}
