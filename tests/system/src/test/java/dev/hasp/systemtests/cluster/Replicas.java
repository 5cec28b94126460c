package dev.hasp.systemtests.cluster;

import dev.hasp.systemtests.fixture.TestServer;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.Call;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawUser;
import java.net.URI;

/** Ways to address one replica directly, past the gateway. */
final class Replicas {
    private Replicas() {}

    static RawLogin on(String replica, RawLogin login) {
        return new RawLogin(TestServer.cluster().url(replica), login.email(), login.nextCode());
    }

    static RawUser on(String replica, RawUser user) {
        return new RawUser(on(replica, user.login()), user.account(), user.device(), user.session(), user.sessionKey());
    }

    static URI at(String replica, String path) {
        return TestServer.cluster().url(replica).resolve(path);
    }

    static Answer get(String replica, String path) {
        return new Call(TestServer.cluster().url(replica), "GET", path).send();
    }
}
