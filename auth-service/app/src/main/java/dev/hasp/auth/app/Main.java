package dev.hasp.auth.app;

import dev.hasp.api.internal.Service;
import dev.hasp.auth.AuthDatabase;
import dev.hasp.cluster.process.ServiceProcess;
import io.quarkus.runtime.annotations.QuarkusMain;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Starts auth-service. */
@QuarkusMain
public final class Main {
    private Main() {}

    public static void main(String... arguments) {
        process().run();
    }

    static ServiceProcess process() {
        return new ServiceProcess(
                Service.AUTH, Optional.of(AuthDatabase.SERVICE), Set.of(Service.ORG), settings -> Map.of());
    }
}
