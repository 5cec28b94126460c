package dev.hasp.api.admin;

import org.jspecify.annotations.Nullable;

/**
 * A change to an organization's quotas. One that is left out stays as it is.
 *
 * @param storage of all its vaults with their attachments
 */
public record OrgQuotas(
        @Nullable QuotaValue storage, @Nullable QuotaValue members) {

    public OrgQuotas {
        members = members == null ? null : members.asCount();
    }
}
