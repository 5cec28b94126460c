package dev.hasp.cli.admin;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.admin.Invitation;
import dev.hasp.cli.context.Action;
import dev.hasp.cli.context.Context;
import dev.hasp.cli.shell.Failure;
import dev.hasp.cli.shell.Table;
import dev.hasp.client.Administration;
import dev.hasp.client.ManagedSignup;
import java.util.Comparator;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code hasp admin invitation}. */
@Command(
        name = "invitation",
        description = "Let an address sign up, whatever the rule.",
        subcommands = {InvitationCommand.Add.class, InvitationCommand.ListAll.class, InvitationCommand.Withdraw.class})
final class InvitationCommand {

    @Command(name = "add", description = "Invite an address for 14 days, and mail it.")
    static final class Add implements Action {
        @Parameters(paramLabel = "EMAIL")
        String email;

        @Override
        public void run(Context context) {
            EmailAddress address = Failure.checked(() -> new EmailAddress(email));
            Invitation made = Administration.of(context.login().open()).signup().invite(address.text());
            context.output().done(made, made.email() + " may sign up until " + Table.time(made.expires()) + ".");
        }
    }

    @Command(name = "list", description = "List the open invitations.")
    static final class ListAll implements Action {
        @Override
        public void run(Context context) {
            List<Invitation> open = Administration.of(context.login().open())
                    .signup()
                    .invitations()
                    .sorted(Comparator.comparing(Invitation::expires))
                    .toList();
            Table table = new Table().row("ADDRESS", "EXPIRES");
            open.forEach(one ->
                    table.row(one.email().text(), Table.time(one.expires()), one.operator() ? "(as an operator)" : ""));
            context.output().result(new Listing(open), table.toString());
        }
    }

    @Command(name = "withdraw", description = "Withdraw an address's invitation.")
    static final class Withdraw implements Action {
        @Parameters(paramLabel = "EMAIL")
        String email;

        @Override
        public void run(Context context) {
            EmailAddress address = Failure.checked(() -> new EmailAddress(email));
            ManagedSignup signup = Administration.of(context.login().open()).signup();
            Invitation open = signup.invitations()
                    .filter(one -> one.email().equals(address))
                    .findFirst()
                    .orElseThrow(() -> Failure.of("not_found", address + " has no open invitation."));
            signup.withdraw(open.id());
            context.output().done(open, "Withdrew the invitation of " + address + ".");
        }
    }

    record Listing(List<Invitation> invitations) {}
}
