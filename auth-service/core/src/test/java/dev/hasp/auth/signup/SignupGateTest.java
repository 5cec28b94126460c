package dev.hasp.auth.signup;

import static dev.hasp.auth.Samples.NOW;
import static dev.hasp.auth.Samples.assertAllowed;
import static dev.hasp.auth.Samples.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.admin.Invitation;
import dev.hasp.api.admin.InvitationId;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.auth.Samples;
import dev.hasp.auth.account.AccountRow;
import dev.hasp.auth.account.SampleAccounts;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class SignupGateTest {

    private final AccountRow ada = SampleAccounts.ada();
    private final SignupGate.Precheck open = new SignupGate.Precheck(Samples.ADA, true);
    private final SignupGate.Precheck closed = new SignupGate.Precheck(Samples.ADA, false);

    @Test
    void eitherTheRuleOrAnInvitationLetsAnAddressIn() {
        assertAllowed(() -> open.admit(ada, Optional.empty()));
        assertAllowed(() -> closed.admit(ada, invitation(false)));
        assertRefused(ErrorCode.SIGNUP_CLOSED, "ask its operator", () -> closed.admit(ada, Optional.empty()));
        assertThat(ada.isOperator()).isFalse();
    }

    @Test
    void anOperatorsInvitationMakesOneEvenWhereSignupIsOpen() {
        open.admit(ada, invitation(true));

        assertThat(ada.isOperator()).isTrue();
    }

    private static Optional<Invitation> invitation(boolean operator) {
        return Optional.of(
                new Invitation(new InvitationId(UUID.randomUUID()), Samples.ADA, operator, NOW, NOW.plusSeconds(1)));
    }
}
