package dev.hasp.cli.org;

import dev.hasp.api.org.MemberStatus;
import dev.hasp.api.org.Membership;
import dev.hasp.cli.context.AccountVaults;
import dev.hasp.cli.context.CommandContext;
import dev.hasp.cli.shell.CommandFailure;
import dev.hasp.client.Organization;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.client.error.NoAnswerException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --org}. */
public final class OrgOption {
    @Option(names = "--org", paramLabel = "O", description = "An organization's name or id, if you have several.")
    @Nullable
    String wanted;

    public boolean isGiven() {
        return wanted != null;
    }

    public Organization open(CommandContext context) {
        return open(context.login().open());
    }

    public Organization open(UnlockedAccount account) {
        return open(account, wanted);
    }

    /** The one that was named, or else every one in which the account is active. */
    public List<Organization> openAll(CommandContext context, UnlockedAccount account) {
        return isGiven() ? List.of(open(account)) : active(context, account);
    }

    public static List<Organization> active(CommandContext context, UnlockedAccount account) {
        List<Organization> active = new ArrayList<>();
        AccountVaults source = context.vaults(account);
        for (Membership membership : source.memberships()) {
            if (membership.status() == MemberStatus.ACTIVE) {
                try {
                    active.add(source.organization(membership.id()));
                } catch (NoAnswerException e) {
                    if (!account.localCopy().isOffline()) {
                        throw e;
                    }
                    context.output().note("Left out " + membership.name() + ". " + e.getMessage() + ".");
                }
            } else if (membership.status() != MemberStatus.PROVISIONED) {
                context.output().note(SharingText.suspension(membership));
            }
        }
        return active;
    }

    public static Organization open(UnlockedAccount account, @Nullable String wanted) {
        List<Membership> mine = account.memberships();
        if (wanted == null && mine.size() != 1) {
            throw CommandFailure.usage("Name the organization with --org. `hasp org list` shows yours.");
        }
        Membership chosen = wanted == null
                ? mine.get(0)
                : NameSelector.of("org", wanted, mine, Membership::id, own -> List.of(own.name()));
        return account.organization(chosen.id());
    }
}
