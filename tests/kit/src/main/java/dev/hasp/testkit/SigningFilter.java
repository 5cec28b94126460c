package dev.hasp.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.crypto.http.ContentDigest;
import dev.hasp.crypto.http.RequestHead;
import dev.hasp.crypto.http.RequestSignature;
import dev.hasp.crypto.http.ResponseHead;
import dev.hasp.crypto.http.ResponseSignature;
import io.restassured.filter.Filter;
import io.restassured.filter.FilterContext;
import io.restassured.response.Response;
import io.restassured.specification.FilterableRequestSpecification;
import io.restassured.specification.FilterableResponseSpecification;
import java.net.URI;
import java.util.Objects;

/** Signs a request of REST Assured's as a user, and fails the test unless the answer is signed for that request. */
record SigningFilter(RawUser user) implements Filter {
    @Override
    public Response filter(
            FilterableRequestSpecification request, FilterableResponseSpecification expected, FilterContext chain) {
        Object body = request.getBody();
        if (body == null) {
            // REST Assured names a type for an empty POST before each filter, and then does not send it.
            request.noContentType();
        } else {
            request.header(
                    ContentDigest.HEADER,
                    ContentDigest.of(
                            body instanceof byte[] bytes
                                    ? bytes
                                    : body.toString().getBytes(UTF_8)));
        }
        URI url = URI.create(request.getURI());
        RequestSignature signature = RequestSignature.sign(
                new RequestHead(
                        request.getMethod(),
                        url.getRawPath(),
                        Objects.toString(url.getRawQuery(), ""),
                        request.getHeaders()::getValues),
                user.session().toString(),
                user.sessionKey(),
                ServerUnderTest.current().now(),
                RawLogin.RANDOM);
        request.headers(signature.headers());

        Response response = chain.next(request, expected);
        assertThat(response.header("Signature"))
                .as(() -> "the signature of " + response.statusCode() + " " + response.asString())
                .isNotNull();
        ResponseSignature.verify(
                new ResponseHead(response.statusCode(), response.headers()::getValues),
                response.asByteArray(),
                signature,
                user.sessionKey());
        return response;
    }
}
