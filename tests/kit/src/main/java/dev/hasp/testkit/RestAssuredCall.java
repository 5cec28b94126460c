package dev.hasp.testkit;

import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import java.net.URI;
import java.net.http.HttpHeaders;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Sends a {@link Call} through REST Assured. It is a class apart, so that the system tests need not have that library. */
final class RestAssuredCall {
    record Reply(int status, HttpHeaders headers, byte[] body) {}

    private RestAssuredCall() {}

    static Reply send(String method, URI target, Map<String, String> headers, byte[] body) {
        RequestSpecification request = Rest.bare().urlEncodingEnabled(false);
        headers.forEach((name, value) -> {
            if (name.equalsIgnoreCase("Content-Type")) {
                request.contentType(value);
            } else {
                request.header(name, value);
            }
        });
        if (!headers.containsKey("Content-Type")) {
            request.noContentType();
        }
        if (body.length > 0) {
            request.body(body);
        }
        Response response = request.request(method, target);
        Map<String, List<String>> received = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        response.headers()
                .forEach(line -> received.computeIfAbsent(line.getName(), name -> new ArrayList<>())
                        .add(line.getValue()));
        return new Reply(
                response.statusCode(), HttpHeaders.of(received, (name, value) -> true), response.asByteArray());
    }
}
