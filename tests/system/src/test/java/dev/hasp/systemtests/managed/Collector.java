package dev.hasp.systemtests.managed;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.hasp.testkit.Loopback;
import io.opentelemetry.proto.collector.trace.v1.ExportTraceServiceRequest;
import io.opentelemetry.proto.trace.v1.ResourceSpans;
import io.opentelemetry.proto.trace.v1.Span;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.SSLContext;

/** Receives traces as OTLP over HTTPS. */
final class Collector implements AutoCloseable {
    record Received(String service, Span span) {}

    private final List<Received> received = new CopyOnWriteArrayList<>();
    private final HttpsServer server;

    Collector(SSLContext tls) throws IOException {
        server = HttpsServer.create(new InetSocketAddress(Loopback.HOST, 0), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(tls));
        server.createContext("/v1/traces", this::receive);
        server.start();
    }

    int port() {
        return server.getAddress().getPort();
    }

    List<Received> spans() {
        return List.copyOf(received);
    }

    /** The span and those of its ancestors that have arrived, the oldest first. */
    List<Received> lineage(Received last) {
        List<Received> line = new ArrayList<>(received.stream()
                .filter(each -> each.span().getTraceId().equals(last.span().getTraceId()))
                .filter(each -> each.span().getSpanId().equals(last.span().getParentSpanId()))
                .findFirst()
                .map(this::lineage)
                .orElse(List.of()));
        line.add(last);
        return line;
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void receive(HttpExchange exchange) throws IOException {
        try (exchange) {
            ExportTraceServiceRequest.parseFrom(exchange.getRequestBody())
                    .getResourceSpansList()
                    .forEach(this::add);
            exchange.getResponseHeaders().set("Content-Type", "application/x-protobuf");
            exchange.sendResponseHeaders(200, -1);
        }
    }

    private void add(ResourceSpans batch) {
        String service = batch.getResource().getAttributesList().stream()
                .filter(attribute -> attribute.getKey().equals("service.name"))
                .map(attribute -> attribute.getValue().getStringValue())
                .findFirst()
                .orElseThrow();
        batch.getScopeSpansList().stream()
                .flatMap(scope -> scope.getSpansList().stream())
                .forEach(span -> received.add(new Received(service, span)));
    }
}
