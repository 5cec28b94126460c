package dev.hasp.systemtests.padloc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.testkit.RawOperator;
import dev.hasp.testkit.RawOrg;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated("It closes the shared server to new accounts")
class PadlocSignupPolicyTest {
    private final RawOperator operator = RawOperator.shared();

    @Test
    void byInvitationOnlyAnInvitedAddressSignsUpAndTheRefusalOfAnotherRevealsNoAccount() {
        RawOrg org = RawOrg.create();
        String member = org.owner().email().text();
        String byOperator = App.SERVER.newAddress();
        String byOrg = App.SERVER.newAddress();
        String stranger = App.SERVER.newAddress();
        operator.invite(byOperator);
        org.invite(byOrg);

        operator.withSignup("invited", () -> {
            assertThat(App.signUp(byOperator, "login").account.get("email").asText())
                    .isEqualTo(byOperator);
            App app = App.signUp(byOrg, "signup");

            assertThat(Wire.assertRefused("provisioning_not_allowed", () -> App.signUp(stranger, "login")))
                    .isEqualTo(Wire.assertRefused("provisioning_not_allowed", () -> App.signUp(member, "signup")));
            String token = new App(stranger).prove("change_email");
            Wire.assertRefused(
                    "provisioning_not_allowed",
                    () -> app.call("changeEmail", Wire.object("email", stranger, "authToken", token)));
        });
    }
}
