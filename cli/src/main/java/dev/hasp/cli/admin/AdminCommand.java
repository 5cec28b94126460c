package dev.hasp.cli.admin;

import picocli.CommandLine.Command;

/** {@code hasp admin}. */
@Command(
        name = "admin",
        description = "For operators: manage accounts, organizations, quotas and signup.",
        subcommands = {AccountsCommand.class, OrgsCommand.class, SignupRuleCommand.class, InvitationCommand.class},
        footer = """

                On the server, `hasp operator add EMAIL` names an operator.

                Examples:
                  hasp admin account list example.com
                  hasp admin account suspend bob@example.com --reason "Unpaid since May"
                  hasp admin org quota Acme --storage 5GB
                  hasp admin signup invited
                  hasp admin invitation add eve@example.com""")
public final class AdminCommand {}
