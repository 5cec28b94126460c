package dev.hasp.testkit;

import dev.hasp.api.invite.Invite;
import dev.hasp.api.invite.InviteId;
import java.net.URI;
import java.time.Instant;
import java.util.ServiceLoader;
import java.util.concurrent.atomic.AtomicInteger;

/** What the bare calls of this JVM talk to: a whole server, or one service whose peers are stand-ins. */
public abstract class ServerUnderTest {
    private static final AtomicInteger ADDRESSES = new AtomicInteger();
    private static ServerUnderTest current;

    /** The one that was installed, or else the one that the class path provides. */
    public static synchronized ServerUnderTest current() {
        if (current == null) {
            current = ServiceLoader.load(ServerUnderTest.class)
                    .findFirst()
                    .orElseThrow(() -> new IllegalStateException("no server is under test; is this a @QuarkusTest?"));
        }
        return current;
    }

    public static synchronized void install(ServerUnderTest server) {
        current = server;
    }

    /** Tests share a server, and stay apart by using new addresses. */
    public static String newAddress() {
        return "user" + ADDRESSES.incrementAndGet() + "@example.com";
    }

    public abstract URI url();

    /** Waits for the oldest code to this address that has not been read yet. */
    public abstract String codeFor(String address);

    public abstract RawOperator newOperator();

    /** The time by the server's clock. */
    public Instant now() {
        return Instant.now();
    }

    public RawUser signUp(RawLogin login) {
        return login.signUpByProtocol();
    }

    public RawUser secondSession(RawUser user) {
        return user.login().logIn(user.account(), user.device(), RawLogin.PASSWORD);
    }

    public InviteId acceptedInvite(RawOrg org, RawMember invitee) {
        Invite invite = org.invite(invitee);
        invitee.accept(invite).hasStatus(204);
        return invite.id();
    }

    /** Whether a {@link Call} goes through REST Assured, and not the JDK's client. */
    public boolean usesRestAssured() {
        return false;
    }
}
