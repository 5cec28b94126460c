package dev.hasp.mail.app;

import dev.hasp.api.internal.Service;
import dev.hasp.cluster.process.ServiceProcess;
import io.quarkus.runtime.annotations.QuarkusMain;
import java.util.Optional;
import java.util.Set;

/** Starts mail-service. */
@QuarkusMain
public final class Main {
    private Main() {}

    public static void main(String... arguments) {
        process().run();
    }

    static ServiceProcess process() {
        return new ServiceProcess(Service.MAIL, Optional.empty(), Set.of(), SmtpBinding::configuration);
    }
}
