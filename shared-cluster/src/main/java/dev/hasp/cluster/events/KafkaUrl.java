package dev.hasp.cluster.events;

import dev.hasp.crypto.Password;
import dev.hasp.service.settings.ClearPasswords;
import dev.hasp.service.settings.ServerUrl;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.StringDeserializer;

/** The brokers, and how to reach them: {@code kafka[+tls]://[user:password@]host:port[,host:port][?mechanism=...]}. */
public record KafkaUrl(
        String brokers, boolean tls, Optional<String> user, Optional<Password> password, String mechanism) {
    private static final Pattern MORE_BROKERS = Pattern.compile("((?:,[\\w.-]+:[0-9]{1,5})*)(/?(?:\\?[^@]*)?)$");
    private static final List<String> MECHANISMS = List.of("SCRAM-SHA-512", "SCRAM-SHA-256", "PLAIN");

    public static KafkaUrl parse(String text) {
        Matcher more = MORE_BROKERS.matcher(text);
        boolean several = more.find();
        ServerUrl url =
                ServerUrl.parse(several ? text.substring(0, more.start()) + more.group(2) : text, "kafka", "kafka+tls");
        boolean tls = url.scheme().equals("kafka+tls");
        List<String> options = new ArrayList<>(
                url.query().isEmpty() ? List.of() : List.of(url.query().split("&", -1)));
        boolean waived = !tls && options.remove(ClearPasswords.WAIVER);
        String mechanism = options.isEmpty()
                ? MECHANISMS.get(0)
                : String.join("&", options).replaceFirst("^mechanism=", "");
        if (!MECHANISMS.contains(mechanism) || !url.path().isEmpty()) {
            throw new IllegalArgumentException(
                    "it must have no path, and its only options are tls=false after kafka:// and mechanism, one of "
                            + MECHANISMS);
        }
        if (url.user().isPresent() != url.password().isPresent()) {
            throw new IllegalArgumentException("a user needs a password");
        }
        String brokers = url.host() + ":" + url.port().orElse(9092) + (several ? more.group(1) : "");
        if (!tls && url.hasPassword() && !waived) {
            ClearPasswords.refuseOffLoopback(
                    List.of(brokers.split(",", -1)), "Start it with kafka+tls://", ClearPasswords.WAIVER);
        }
        return new KafkaUrl(brokers, tls, url.user(), url.password(), mechanism);
    }

    /** For any Kafka client. Over TLS the broker's certificate and name are verified. */
    public Map<String, String> clientProperties() {
        Map<String, String> properties = new HashMap<>();
        properties.put("bootstrap.servers", brokers);
        properties.put("security.protocol", (user.isPresent() ? "SASL_" : "") + (tls ? "SSL" : "PLAINTEXT"));
        user.ifPresent(name -> {
            String module = mechanism.equals("PLAIN") ? "plain.PlainLoginModule" : "scram.ScramLoginModule";
            properties.put("sasl.mechanism", mechanism);
            properties.put(
                    "sasl.jaas.config",
                    "org.apache.kafka.common.security.%s required username=%s password=%s;"
                            .formatted(
                                    module,
                                    quoted(name),
                                    quoted(password.orElseThrow().reveal())));
        });
        return properties;
    }

    /** @param timeout for each call, with its retries */
    public Admin admin(Duration timeout) {
        Map<String, Object> properties = new HashMap<>(clientProperties());
        properties.put("request.timeout.ms", Long.toString(timeout.toMillis()));
        properties.put("default.api.timeout.ms", Long.toString(timeout.toMillis()));
        return Admin.create(properties);
    }

    /** A consumer that commits only when it is told to, and creates no topic. */
    public KafkaConsumer<String, String> reader(Map<String, String> settings) {
        Map<String, Object> properties = new HashMap<>(clientProperties());
        properties.put("enable.auto.commit", "false");
        properties.put("allow.auto.create.topics", "false");
        properties.putAll(settings);
        return new KafkaConsumer<>(properties, new StringDeserializer(), new StringDeserializer());
    }

    private static String quoted(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }
}
