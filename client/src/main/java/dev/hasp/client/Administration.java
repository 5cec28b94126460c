package dev.hasp.client;

/** An operator's view of the server. It is thread-safe, as are its parts. */
public final class Administration {
    private final AdminCalls calls;

    private Administration(AdminCalls calls) {
        this.calls = calls;
    }

    /** It makes no call. Each later one is refused with {@code forbidden} unless the account is an operator. */
    public static Administration of(UnlockedAccount account) {
        return new Administration(new AdminCalls(account.actor));
    }

    public ManagedAccounts accounts() {
        return new ManagedAccounts(calls);
    }

    public ManagedOrgs orgs() {
        return new ManagedOrgs(calls);
    }

    public ManagedSignup signup() {
        return new ManagedSignup(calls);
    }
}
