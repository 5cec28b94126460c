package dev.hasp.invite.app;

import dev.hasp.api.internal.Service;
import dev.hasp.cluster.process.ServiceProcess;
import dev.hasp.invite.InviteDatabase;
import io.quarkus.runtime.annotations.QuarkusMain;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Starts invite-service. */
@QuarkusMain
public final class Main {
    private Main() {}

    public static void main(String... arguments) {
        process().run();
    }

    static ServiceProcess process() {
        return new ServiceProcess(
                Service.INVITE,
                Optional.of(InviteDatabase.SERVICE),
                Set.of(Service.AUTH, Service.ORG),
                settings -> Map.of());
    }
}
