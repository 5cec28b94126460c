package dev.hasp.testkit;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.admin.Invitation;
import dev.hasp.api.admin.NewInvitation;
import dev.hasp.api.admin.NewSignupPolicy;
import dev.hasp.api.admin.SignupRule;
import dev.hasp.api.org.OrgId;

/** An operator who makes bare calls. */
public record RawOperator(RawUser user) {
    private static RawOperator shared;

    /** One for all tests, since naming one can take a process. */
    public static synchronized RawOperator shared() {
        if (shared == null) {
            shared = ServerUnderTest.current().newOperator();
        }
        return shared;
    }

    /** Gives someone who was named the authenticator app that an operator needs. */
    public static RawOperator withFactor(RawUser named) {
        new RawFactors(named).addApp();
        // No other service has seen the session since, so none remembers it as anyone else's.
        return new RawOperator(named);
    }

    public Answer get(String path) {
        return user.get("/v1/admin/" + path).isSigned();
    }

    public Answer write(String method, String path, Object body) {
        Call call = user.call(method, "/v1/admin/" + path).once();
        return (body == null ? call : call.json(body)).signedBy(user).send().isSigned();
    }

    public Answer on(AccountId account, String method, String part, Object body) {
        return write(method, "accounts/" + account + part, body);
    }

    public Answer on(OrgId org, String method, String part, Object body) {
        return write(method, "orgs/" + org + part, body);
    }

    /** Only for a test that is {@code @Isolated}. */
    public void withSignup(String rule, Runnable work) {
        write("PUT", "signup", new NewSignupPolicy(new SignupRule(rule))).hasStatus(200);
        try {
            work.run();
        } finally {
            write("DELETE", "signup", null).hasStatus(200);
        }
    }

    public Invitation invite(String address) {
        return write("POST", "signup/invitations", new NewInvitation(new EmailAddress(address)))
                .as(Invitation.class);
    }
}
