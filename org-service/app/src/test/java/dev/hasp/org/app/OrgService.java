package dev.hasp.org.app;

import dev.hasp.api.invite.InviteDirectory;
import dev.hasp.api.invite.InviteId;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawOrg;
import dev.hasp.testkit.service.Peers;
import dev.hasp.testkit.service.ServiceUnderTest;
import io.quarkus.test.common.QuarkusTestResource;

/** org-service under test. */
@QuarkusTestResource(OrgService.class)
public final class OrgService extends ServiceUnderTest {
    static final InviteStandIn INVITES = new InviteStandIn();

    public OrgService() {
        super(Main.process());
    }

    @Override
    protected void setAnswers(Peers standIns) {
        standIns.use(InviteDirectory.class, INVITES);
    }

    @Override
    public InviteId acceptedInvite(RawOrg org, RawMember invitee) {
        return INVITES.accepted(org, invitee, invitee.email().text());
    }
}
