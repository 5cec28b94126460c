package dev.hasp.api.account;

/** What the owner wants to be told: four checks that a client makes of the items, and two notices by mail. */
public record AccountSettings(
        boolean weakPasswords,
        boolean reusedPasswords,
        boolean compromisedPasswords,
        boolean expiredItems,
        boolean failedLoginAttempts,
        boolean newLogins) {
    public static final AccountSettings DEFAULT = new AccountSettings(true, true, true, true, true, true);
}
