package dev.hasp.vault.access;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.machine.Machines;
import dev.hasp.api.org.OrgDirectory;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.session.Caller;
import dev.hasp.api.vault.VaultId;
import dev.hasp.vault.quota.Room;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A private vault is its owner's. For any other, org-service decides. */
@Singleton
public class VaultAccess {

    private final OrgDirectory orgs;

    VaultAccess(OrgDirectory orgs) {
        this.orgs = orgs;
    }

    /** Gives the revision of the organization that allows it, or nothing for the caller's private vault. */
    public Uni<Optional<Revision>> authorize(Caller caller, VaultId id, OrgDirectory.Use use) {
        if (use == OrgDirectory.Use.WRITE
                && Machines.isMachine(caller.account())
                && caller.privateVault().equals(id)) {
            return Uni.createFrom()
                    .failure(ErrorCode.FORBIDDEN.because("a machine has no private vault; name a shared one"));
        }
        return caller.privateVault().equals(id)
                ? Uni.createFrom().item(Optional.empty())
                : orgs.authorize(caller, id, use).map(Optional::of);
    }

    /** The same for a read that is to be recorded. Gives the vault's organization, if it has one. */
    public Uni<Optional<OrgId>> authorizeReading(Caller caller, VaultId id) {
        return caller.privateVault().equals(id)
                ? Uni.createFrom().item(Optional.empty())
                : orgs.authorizeReading(caller, id).map(Optional::of);
    }

    /** The same for a write that may need room. */
    public Uni<Room> authorizeWriting(Caller caller, VaultId id) {
        return caller.privateVault().equals(id)
                ? authorize(caller, id, OrgDirectory.Use.WRITE).replaceWith(Room.ofPrivate(caller))
                : orgs.authorizeWriting(caller, id).map(terms -> Room.ofShared(id, terms));
    }

    /** Those of the organization, or with none the private vault. */
    public Uni<List<VaultId>> readable(Caller caller, @Nullable OrgId org) {
        return org == null
                ? Uni.createFrom().item(List.of(caller.privateVault()))
                : orgs.readableVaults(caller, org).map(OrgDirectory.ReadableVaults::ids);
    }
}
