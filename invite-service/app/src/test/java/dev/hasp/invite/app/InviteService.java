package dev.hasp.invite.app;

import dev.hasp.testkit.service.ServiceUnderTest;
import io.quarkus.test.common.QuarkusTestResource;

/** invite-service under test. */
@QuarkusTestResource(InviteService.class)
public final class InviteService extends ServiceUnderTest {
    public InviteService() {
        super(Main.process());
    }
}
