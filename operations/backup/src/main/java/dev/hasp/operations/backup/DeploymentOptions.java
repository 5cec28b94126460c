package dev.hasp.operations.backup;

import dev.hasp.operations.data.DataLayout;
import dev.hasp.operations.data.DataOption;
import java.nio.file.Files;
import java.util.Optional;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say which server a command means. */
final class DeploymentOptions {
    @Mixin
    private DataOption data;

    @Option(
            names = "--cluster",
            description =
                    "A cluster: the one that HASP_DATABASE_URL, HASP_MONGODB_URL and HASP_KEYS_DIR name or, without them or with --data, the one on this machine.")
    private boolean cluster;

    DataLayout data() {
        return data.layout();
    }

    /** A data folder that holds nothing but a cluster needs no {@code --cluster}. */
    DeploymentLocation ofExisting(CommandInvocation invocation) {
        boolean onlyCluster = Files.isDirectory(ServerFolder.ofCluster(data()).path())
                && !Files.isDirectory(data().keys().path());
        return choose(invocation, cluster || onlyCluster);
    }

    /** Empty unless the options or the settings say where: a restore never takes the default folder. */
    Optional<DeploymentLocation> ofRestore(CommandInvocation invocation) {
        return data.isGiven() || namesCluster(invocation.settings())
                ? Optional.of(choose(invocation, cluster))
                : Optional.empty();
    }

    /** Those that were given, each after a space, as a shell takes them. */
    String forShell() {
        String options = cluster ? " --cluster" : "";
        if (!data.isGiven()) {
            return options;
        }
        String path = data().root().toString();
        return options + " --data " + (path.matches("[\\w/.-]+") ? path : "'" + path.replace("'", "'\\''") + "'");
    }

    boolean isAnyGiven() {
        return cluster || data.isGiven();
    }

    private DeploymentLocation choose(CommandInvocation invocation, boolean isCluster) {
        BackupSettings settings = invocation.settings();
        if (namesCluster(settings)) {
            return new NamedClusterLocation(invocation);
        }
        return isCluster ? new LocalClusterLocation(data(), invocation) : new StandaloneLocation(data(), settings);
    }

    private boolean namesCluster(BackupSettings settings) {
        return !data.isGiven()
                && settings.database().isPresent()
                && (cluster || settings.mongodb().isPresent());
    }
}
