package dev.hasp.org.app;

import dev.hasp.api.internal.Service;
import dev.hasp.cluster.process.ServiceProcess;
import dev.hasp.org.OrgDatabase;
import io.quarkus.runtime.annotations.QuarkusMain;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Starts org-service. */
@QuarkusMain
public final class Main {
    private Main() {}

    public static void main(String... arguments) {
        process().run();
    }

    static ServiceProcess process() {
        return new ServiceProcess(
                Service.ORG,
                Optional.of(OrgDatabase.SERVICE),
                Set.of(Service.AUTH, Service.INVITE),
                settings -> Map.of());
    }
}
