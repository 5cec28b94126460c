package dev.hasp.cli.history;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.history.DeletedOrg;
import dev.hasp.api.history.DeletedVault;
import dev.hasp.api.org.MemberStatus;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.resource.Names;
import dev.hasp.api.vault.VaultId;
import dev.hasp.cli.context.CommandAction;
import dev.hasp.cli.context.CommandContext;
import dev.hasp.cli.org.AccessReportView;
import dev.hasp.cli.org.OrgOption;
import dev.hasp.cli.org.SharingText;
import dev.hasp.cli.shell.CommandFailure;
import dev.hasp.cli.shell.TextTable;
import dev.hasp.client.AccessReport;
import dev.hasp.client.DeletedOrgs;
import dev.hasp.client.DeletedVaults;
import dev.hasp.client.NameQuery;
import dev.hasp.client.Organization;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.client.error.RefusedException;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code deleted} and {@code undelete}, of {@code hasp vault} and of {@code hasp org}. */
public final class TrashCommands {

    private TrashCommands() {}

    /** {@code hasp vault deleted}. */
    @Command(name = "deleted", description = "List an organization's deleted vaults that can still be brought back.")
    public static final class ListVaults implements CommandAction {

        @Mixin
        OrgOption option;

        @Override
        public void run(CommandContext context) {
            List<DeletedVault> vaults = option.open(context).vaults().deleted().list();
            context.output().result(new Vaults(vaults), table(vaults.stream().map(Entry::of)));
        }
    }

    /** {@code hasp vault undelete}. */
    @Command(name = "undelete", description = "Bring back a deleted vault, with its items, grants and history.")
    public static final class UndeleteVault implements CommandAction {

        @Parameters(paramLabel = "V", description = "Its name or id.")
        String wanted;

        @Option(
                names = "--name",
                paramLabel = "NAME",
                description = "A new name, if another vault has taken the old one.")
        @Nullable
        String name;

        @Mixin
        OrgOption option;

        @Override
        public void run(CommandContext context) {
            DeletedVaults deleted = option.open(context).vaults().deleted();
            Entry entry = choose("vault", wanted, deleted.list().stream().map(Entry::of));
            var id = new VaultId(entry.id());
            try {
                AccessReport report =
                        name == null ? deleted.restore(id) : deleted.restoreAs(id, SharingText.checkedName(name));
                AccessReportView.finish(context, "Brought back " + (name == null ? entry.name() : name) + ".", report);
            } catch (RefusedException e) {
                throw e.is(ErrorCode.ALREADY_EXISTS)
                        ? CommandFailure.of(
                                ErrorCode.ALREADY_EXISTS.code(), e.getMessage() + ". Choose another with --name.")
                        : e;
            }
        }
    }

    /** {@code hasp org deleted}. */
    @Command(name = "deleted", description = "List your deleted organizations that can still be brought back.")
    public static final class ListOrgs implements CommandAction {

        @Override
        public void run(CommandContext context) {
            List<DeletedOrg> orgs =
                    context.login().open().deletedOrganizations().list();
            context.output().result(new Orgs(orgs), table(orgs.stream().map(Entry::of)));
        }
    }

    /** {@code hasp org undelete}. */
    @Command(name = "undelete", description = "Bring back a deleted organization, with its members, groups and vaults.")
    public static final class UndeleteOrg implements CommandAction {

        @Parameters(paramLabel = "O", description = "Its name or id.")
        String wanted;

        @Override
        public void run(CommandContext context) {
            UnlockedAccount account = context.login().open();
            DeletedOrgs deleted = account.deletedOrganizations();
            Entry entry = choose("org", wanted, deleted.list().stream().map(Entry::of));
            Organization org = deleted.restore(new OrgId(entry.id()));
            context.output().note("Brought back " + entry.name() + ". Its open invites are gone.");
            boolean isActive = org.details()
                    .member(account.details().id())
                    .filter(own -> own.status() == MemberStatus.ACTIVE)
                    .isPresent();
            context.output()
                    .result(
                            AccessReportView.tell(
                                    context, isActive ? List.of(org.vaults().reencrypt()) : List.of()),
                            "");
        }
    }

    private static Entry choose(String kind, String wanted, Stream<Entry> entries) {
        List<Entry> matches =
                new NameQuery(wanted).matches(entries.toList(), Entry::id, entry -> List.of(entry.name()));
        if (matches.isEmpty()) {
            throw CommandFailure.of(
                    "not_found",
                    "There is no deleted %1$s \"%2$s\". `hasp %1$s deleted` lists them."
                            .formatted(kind, Names.oneLine(wanted)));
        }
        if (matches.size() > 1) {
            throw CommandFailure.of(
                    "ambiguous",
                    "Several have that name. Give an id:\n"
                            + table(matches.stream()).stripTrailing());
        }
        return matches.get(0);
    }

    private static String table(Stream<Entry> entries) {
        TextTable table = new TextTable().row("ID", "NAME", "DELETED", "KEPT UNTIL");
        entries.sorted(Comparator.comparing(Entry::deleted).reversed())
                .forEach(entry -> table.row(
                        entry.id().toString(),
                        entry.name(),
                        TextTable.time(entry.deleted()),
                        TextTable.time(entry.purgeAt())));
        return table.toString();
    }

    private record Entry(UUID id, String name, Instant deleted, Instant purgeAt) {

        static Entry of(DeletedVault vault) {
            return new Entry(vault.id().uuid(), vault.name(), vault.deleted(), vault.purgeAt());
        }

        static Entry of(DeletedOrg org) {
            return new Entry(org.id().uuid(), org.name(), org.deleted(), org.purgeAt());
        }
    }

    record Vaults(List<DeletedVault> vaults) {}

    record Orgs(List<DeletedOrg> orgs) {}
}
