package dev.hasp.vault.app;

import dev.hasp.api.internal.Service;
import dev.hasp.cluster.process.ServiceProcess;
import dev.hasp.vault.VaultDatabase;
import io.quarkus.runtime.annotations.QuarkusMain;
import java.util.Optional;
import java.util.Set;

/** Starts vault-service. */
@QuarkusMain
public final class Main {
    private Main() {}

    public static void main(String... arguments) {
        process().run();
    }

    static ServiceProcess process() {
        return new ServiceProcess(
                Service.VAULT,
                Optional.of(VaultDatabase.SERVICE),
                Set.of(Service.AUTH, Service.ORG),
                MongoBinding::configuration);
    }
}
