package dev.hasp.operations.cluster.local;

import dev.hasp.service.startup.StartupException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** How a replica of the gateway or of a service is started. Its secrets reach it as files. */
record ReplicaLauncher(ClusterFolder folder, ClusterPlan plan, Map<String, String> operator) {

    ProcessBuilder command(ClusterApplication application, ClusterPlan.Part replica) throws IOException {
        Path jar = application.jar(JvmCommand.checkout());
        if (Files.notExists(jar)) {
            throw new StartupException(jar + " is missing. Start the cluster with ./hasp, which builds it.");
        }
        ProcessBuilder builder =
                JvmCommand.command(folder, replica.name(), application == ClusterApplication.VAULT ? 512 : 256);
        if (application != ClusterApplication.MAIL) {
            builder.command().addAll(JvmCommand.FOR_ARITHMETIC);
        }
        builder.command().addAll(List.of("-jar", jar.toString()));
        builder.environment().putAll(settings(application, replica));
        return builder;
    }

    Map<String, String> settings(ClusterApplication application, ClusterPlan.Part replica) {
        Map<String, String> settings = new HashMap<>(operator);
        settings.keySet().removeIf(name -> !application.takes(name));
        settings.put("HASP_HOST", LoopbackPorts.HOST);
        settings.put("HASP_PORT", Integer.toString(replica.port("http")));
        settings.put("HASP_METRICS_PORT", Integer.toString(replica.port("metrics")));
        for (ClusterApplication peer : application.peers()) {
            settings.put(
                    "HASP_" + peer.name() + "_URL",
                    plan.replicas(peer).stream()
                            .map(part -> LoopbackPorts.url(part.port("http")))
                            .collect(Collectors.joining(",")));
        }
        settings.put("HASP_KEYS_DIR", folder.keys().resolve(application.label()).toString());
        if (application != ClusterApplication.GATEWAY) {
            settings.put("HASP_KAFKA_URL_FILE", LocalKafka.urlFile(folder).toString());
        }
        if (application.hasDatabase()) {
            settings.put(
                    "HASP_DATABASE_URL_FILE",
                    ClusterPostgres.urlFile(folder, application).toString());
        }
        if (application == ClusterApplication.VAULT && !has(settings, "HASP_MONGODB_URL")) {
            settings.put("HASP_MONGODB_URL_FILE", LocalMongo.urlFile(folder).toString());
        }
        if (application == ClusterApplication.MAIL && !has(settings, "HASP_SMTP_URL")) {
            settings.put(
                    "HASP_SMTP_URL",
                    "smtp://" + LoopbackPorts.HOST + ":"
                            + plan.part(ClusterPlan.SUPERVISOR).port("smtp"));
        }
        if (application.takes("HASP_PUBLIC_URL") && !has(settings, "HASP_PUBLIC_URL")) {
            settings.put("HASP_PUBLIC_URL", LoopbackPorts.url(plan.port()));
        }
        return settings;
    }

    static boolean has(Map<String, String> settings, String name) {
        return !settings.getOrDefault(name, "").isEmpty()
                || !settings.getOrDefault(name + "_FILE", "").isEmpty();
    }

    @Override
    public String toString() {
        return "Replicas[" + folder + "]";
    }
}
