package dev.hasp.cluster.process;

import dev.hasp.api.internal.Service;
import dev.hasp.cluster.events.KafkaChannels;
import dev.hasp.cluster.keys.ServiceIdentities;
import dev.hasp.service.keys.KeyFolder;
import dev.hasp.service.keys.KeyPurpose;
import dev.hasp.service.settings.DatabaseUrl;
import dev.hasp.service.settings.ServerTls;
import dev.hasp.service.source.RequestSources;
import dev.hasp.service.startup.ApplicationLaunch;
import dev.hasp.service.startup.DatabaseSetup;
import dev.hasp.service.startup.Pooler;
import dev.hasp.service.startup.PrivateCa;
import dev.hasp.service.startup.ServiceDefinition;
import dev.hasp.service.startup.StartupException;
import java.security.SecureRandom;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * What one process of the cluster needs. Starting it checks all of that first, so that a mistake stops it with a message.
 *
 * @param database its schema, if it has one
 * @param peers the services that it calls
 * @param configuration what it adds to the configuration that all processes share
 */
public record ServiceProcess(
        Service service,
        Optional<ServiceDefinition> database,
        Set<Service> peers,
        Function<ClusterSettings, Map<String, String>> configuration) {
    static final String SERVICE_PROPERTY = "cluster.service";

    public void run() {
        ApplicationLaunch.rememberNamesBriefly();
        try {
            ClusterSettings settings =
                    ClusterSettings.read(System.getenv(), warning -> System.err.println("hasp: warning: " + warning));
            ApplicationLaunch.run(prepare(settings));
        } catch (StartupException e) {
            System.err.println("hasp: " + e.getMessage());
            System.exit(1);
        }
    }

    /** Checks the keys, migrates the schema, and gives the configuration that the application starts with. */
    public Map<String, String> prepare(ClusterSettings settings) {
        settings.common().privateCa().ifPresent(PrivateCa::trust);
        if (service == Service.GATEWAY) {
            settings.common().exposure().check();
        }
        peers.forEach(settings::requiredPeer);
        Map<String, String> config = new HashMap<>(configuration.apply(settings));
        config.putAll(http(settings));
        config.put(SERVICE_PROPERTY, service.label());
        config.put("quarkus.otel.service.name", "hasp-" + service.label());
        config.put("quarkus.otel.sdk.disabled", Boolean.toString(settings.otlp().isEmpty()));
        settings.otlp().ifPresent(url -> config.put("quarkus.otel.exporter.otlp.endpoint", url.toString()));
        if (service != Service.GATEWAY) {
            config.put(RequestSources.BEHIND_GATEWAY, "true");
            checkKeys(settings.requiredKeys());
            config.putAll(KafkaChannels.configuration(service, settings.requiredKafka(), settings.topics()));
        }
        if (!peers.isEmpty()) {
            ServiceIdentities.read(settings.requiredKeys().path(), service).checkKnows(peers);
        }
        database.ifPresent(schema -> {
            DatabaseUrl url = ClusterSettings.required(settings.common().database(), "HASP_DATABASE_URL");
            config.putAll(Pooler.check(url).configuration(settings.common()));
            DatabaseSetup.run(url, List.of(schema), settings.requiredKeys(), settings.replaceLostKeys());
            config.putAll(DatabaseSetup.configuration(url));
        });
        return config;
    }

    /** A replica never makes a key: the others would not have it. */
    private void checkKeys(KeyFolder folder) {
        SecureRandom random = new SecureRandom();
        folder.ring(KeyPurpose.OUTBOX, random);
        database.ifPresent(schema -> schema.keys().forEach(purpose -> folder.ring(purpose, random)));
    }

    private static Map<String, String> http(ClusterSettings settings) {
        ApplicationLaunch.checkAddress(settings.host(), settings.port(), "HASP_HOST or HASP_PORT");
        Map<String, String> config = new HashMap<>();
        config.put("quarkus.http.host", settings.host());
        config.put("quarkus.shutdown.delay", settings.drain().toString());
        config.putAll(ServerTls.configuration(settings.common().tls(), settings.port()));
        return config;
    }
}
