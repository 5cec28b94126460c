package dev.hasp.client;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.org.GroupChange;
import dev.hasp.api.org.Org;
import dev.hasp.api.org.SharedVault;
import dev.hasp.client.org.Audience;
import dev.hasp.client.org.OrgSync;
import dev.hasp.client.org.Reencryption;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * An organization's groups, which admins and owners change. A group's name identifies it, in any case. With
 * {@code force}, a change goes ahead even if it leaves a vault that nobody can open.
 */
public final class OrgGroups {
    private final OrgSync sync;

    OrgGroups(OrgSync sync) {
        this.sync = sync;
    }

    public void create(String name) {
        sync.change(org -> List.of(new GroupChange.CreateGroup(name)), org -> exists(org, name), false);
    }

    public void rename(String group, String name) {
        sync.change(
                org -> List.of(new GroupChange.RenameGroup(group, name)),
                org -> exists(org, name) && !exists(org, group),
                false);
    }

    public AccessReport delete(String group, boolean force) {
        return change(new GroupChange.DeleteGroup(group), org -> !exists(org, group), force);
    }

    public AccessReport add(String group, AccountId member) {
        OrgSync.Outcome outcome = sync.change(
                org -> List.of(new GroupChange.AddToGroup(group, member)), org -> holds(org, group, member), false);
        Predicate<SharedVault> isGroups = vault -> vault.grants().stream()
                .anyMatch(grant -> Audience.same(grant.to().group(), group));
        return new Reencryption(sync, vault -> isGroups.test(vault) ? Set.of(member) : Set.of()).after(outcome);
    }

    public AccessReport remove(String group, AccountId member, boolean force) {
        return change(new GroupChange.RemoveFromGroup(group, member), org -> !holds(org, group, member), force);
    }

    private AccessReport change(GroupChange change, Predicate<Org> isDone, boolean force) {
        return new Reencryption(sync).after(sync.change(org -> List.of(change), isDone, force));
    }

    private static boolean exists(Org org, String name) {
        return Audience.group(org, name).isPresent();
    }

    private static boolean holds(Org org, String name, AccountId member) {
        return Audience.group(org, name)
                .filter(group -> group.members().contains(member))
                .isPresent();
    }
}
