package dev.hasp.auth.app;

import dev.hasp.api.login.Handshake;
import dev.hasp.api.login.NewSession;
import dev.hasp.api.login.PasswordProof;
import dev.hasp.crypto.srp.SrpClient;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawUser;

/** A login as the gateway makes it for a Padloc app. */
public final class PadlocLogin {
    private PadlocLogin() {}

    public static RawUser of(RawUser user) {
        Handshake handshake = user.login().handshake(user.device());
        SrpClient srp = RawLogin.srp(handshake, RawLogin.PASSWORD);
        var proof = new PasswordProof(handshake.id(), srp.publicValue(), srp.proof(), user.device(), false, true);
        NewSession opened = user.login().post("/v1/handshakes/proof", proof).as(NewSession.class);
        return new RawUser(
                user.login(),
                user.account(),
                user.device(),
                opened.session().id(),
                srp.finish(opened.serverProof()).orElseThrow());
    }
}
