package dev.hasp.systemtests.architecture;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.hasp.systemtests.deploy.Folder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A module of this build. Modules are found by their folders, so one that is added later falls under the rules. */
record BuiltModule(String name) {
    private static final Path ROOT = Path.of(System.getProperty("hasp.root"));
    private static final Pattern MODULE = Pattern.compile("<module>(.+)</module>");
    private static final Map<String, JavaClasses> IMPORTED = new ConcurrentHashMap<>();

    static List<BuiltModule> services() {
        return Stream.of(ROOT.toFile().list())
                .filter(name -> name.endsWith("-service") && !name.startsWith("shared-"))
                .map(name -> name + "/core")
                .filter(name -> Files.exists(ROOT.resolve(name).resolve("pom.xml")))
                .sorted()
                .map(BuiltModule::new)
                .toList();
    }

    /** Every module that the root's pom names. */
    static List<BuiltModule> all() {
        return MODULE.matcher(Folder.read(ROOT.resolve("pom.xml")))
                .results()
                .map(found -> new BuiltModule(found.group(1)))
                .toList();
    }

    String pom() {
        return Folder.read(ROOT.resolve(name).resolve("pom.xml"));
    }

    JavaClasses classes() {
        JavaClasses classes = IMPORTED.computeIfAbsent(
                name,
                key -> new ClassFileImporter().importPath(ROOT.resolve(key).resolve("target/classes")));
        assertThat(classes).as("the compiled classes of " + name).isNotEmpty();
        return classes;
    }

    /** The schemas that it migrates. */
    List<String> schemas() {
        return Stream.ofNullable(ROOT.resolve(name)
                        .resolve("src/main/resources/db")
                        .toFile()
                        .list())
                .flatMap(Stream::of)
                // That one holds the steps that prepare a migration.
                .filter(folder -> !folder.equals("before"))
                .toList();
    }

    /** All of its Java and SQL. */
    String source() throws IOException {
        try (Stream<Path> files = Files.walk(ROOT.resolve(name).resolve("src/main"))) {
            StringBuilder source = new StringBuilder();
            for (Path file : files.filter(path -> path.toString().matches(".*\\.(java|sql)"))
                    .toList()) {
                source.append(Files.readString(file));
            }
            return source.toString();
        }
    }
}
