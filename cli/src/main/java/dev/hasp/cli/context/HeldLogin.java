package dev.hasp.cli.context;

import dev.hasp.client.HaspClient;
import dev.hasp.client.UnlockedAccount;

/** A login that was open before the command began, and stays open after it. */
public record HeldLogin(HaspClient client, UnlockedAccount account, AccountVaults vaults) {}
