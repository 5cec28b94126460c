package dev.hasp.client;

import com.fasterxml.jackson.core.type.TypeReference;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.admin.Invitation;
import dev.hasp.api.admin.InvitationId;
import dev.hasp.api.admin.NewInvitation;
import dev.hasp.api.admin.NewSignupPolicy;
import dev.hasp.api.admin.SignupPolicy;
import dev.hasp.api.admin.SignupRule;
import dev.hasp.api.resource.Page;
import java.util.stream.Stream;

/** Who may sign up. */
public final class ManagedSignup {
    private static final String POLICY = "signup";
    private static final String INVITATIONS = "signup/invitations";

    private final AdminCalls calls;

    ManagedSignup(AdminCalls calls) {
        this.calls = calls;
    }

    public SignupPolicy policy() {
        return calls.get(POLICY, SignupPolicy.class);
    }

    /** The rule stands in place of {@code HASP_SIGNUP} until {@link #resetRule}. */
    public SignupPolicy setRule(SignupRule rule) {
        return calls.write(AdminCalls.request("PUT", POLICY).json(new NewSignupPolicy(rule)))
                .json(SignupPolicy.class);
    }

    public SignupPolicy resetRule() {
        return calls.write(AdminCalls.request("DELETE", POLICY)).json(SignupPolicy.class);
    }

    /** Those that are open. Pages are fetched as the stream is read. */
    public Stream<Invitation> invitations() {
        return calls.list(INVITATIONS, new TypeReference<Page<Invitation>>() {});
    }

    /** Mails the address, which may then sign up for 14 days, whatever the rule. */
    public Invitation invite(String email) {
        return calls.write(AdminCalls.request("POST", INVITATIONS).json(new NewInvitation(new EmailAddress(email))))
                .json(Invitation.class);
    }

    public void withdraw(InvitationId id) {
        calls.write(AdminCalls.request("DELETE", INVITATIONS + "/" + id));
    }
}
