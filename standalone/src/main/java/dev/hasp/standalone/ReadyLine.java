package dev.hasp.standalone;

import dev.hasp.api.json.Json;
import dev.hasp.service.settings.Settings;
import io.quarkus.vertx.http.HttpServerStart;
import io.quarkus.vertx.http.HttpsServerStart;
import jakarta.enterprise.event.ObservesAsync;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;

/** Prints the server's URL once it takes requests. It is all that the server ever writes to standard output. */
@Singleton
class ReadyLine {
    static final String JSON_PROPERTY = "standalone.json";

    private static final Logger LOG = Logger.getLogger(ReadyLine.class);

    /** What {@code --json} prints. */
    record Ready(String url) {}

    private final Settings settings;
    private final DataLayout layout;
    private final boolean json;

    ReadyLine(
            Settings settings,
            DataLayout layout,
            @ConfigProperty(name = JSON_PROPERTY, defaultValue = "false") boolean json) {
        this.settings = settings;
        this.layout = layout;
        this.json = json;
    }

    void plain(@ObservesAsync HttpServerStart started) {
        print("http", started.options().getHost(), started.options().getPort());
    }

    void secure(@ObservesAsync HttpsServerStart started) {
        print("https", started.options().getHost(), started.options().getPort());
    }

    private void print(String scheme, String host, int port) {
        String url =
                scheme + "://" + (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host) + ":" + port;
        LOG.infof("The data is in %s", layout.root());
        if (settings.smtp().isEmpty()) {
            LOG.info("No SMTP server is set, so mail stays in the data folder: hasp mailbox shows it");
        }
        System.out.println(json ? Json.writeText(new Ready(url)) : "Hasp is ready at " + url);
    }
}
