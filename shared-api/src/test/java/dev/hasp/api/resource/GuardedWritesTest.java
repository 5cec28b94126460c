package dev.hasp.api.resource;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.HttpMethod;
import java.io.File;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Finds the contracts among the compiled classes, so that one added later is held to the rule too. */
class GuardedWritesTest {
    interface Careless {
        @jakarta.ws.rs.POST
        void write(@HeaderParam("If-None-Match") String notAGuard);
    }

    @Test
    void everySignedWriteDeclaresIfMatchOrAnIdempotencyKey() throws Exception {
        List<Method> writes = new ArrayList<>();
        Path classes = Path.of("target/classes");
        try (Stream<Path> files = Files.walk(classes)) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".class")).toList()) {
                String name = classes.relativize(file)
                        .toString()
                        .replace(".class", "")
                        .replace(File.separatorChar, '.');
                writes.addAll(signedWrites(Class.forName(name)));
            }
        }

        assertThat(writes).extracting(Method::getName).contains("writeVault", "deleteAccount", "revokeSession");
        assertThat(writes).allMatch(GuardedWritesTest::isGuarded);
    }

    @Test
    void aWriteWithoutEitherIsNoticed() {
        assertThat(signedWrites(Careless.class)).hasSize(1).noneMatch(GuardedWritesTest::isGuarded);
    }

    private static List<Method> signedWrites(Class<?> contract) {
        return Stream.of(contract.getDeclaredMethods())
                .filter(route -> !route.isAnnotationPresent(Unsigned.class))
                .filter(route -> Stream.of(route.getAnnotations())
                        .flatMap(annotation ->
                                Stream.ofNullable(annotation.annotationType().getAnnotation(HttpMethod.class)))
                        .anyMatch(method ->
                                !Set.of(HttpMethod.GET, HttpMethod.HEAD).contains(method.value())))
                .toList();
    }

    private static boolean isGuarded(Method route) {
        return Stream.of(route.getParameters())
                .flatMap(parameter -> Stream.ofNullable(parameter.getAnnotation(HeaderParam.class)))
                .anyMatch(header -> Set.of("If-Match", IdempotencyKey.HEADER).contains(header.value()));
    }
}
