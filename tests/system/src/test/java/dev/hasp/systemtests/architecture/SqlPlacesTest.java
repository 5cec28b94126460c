package dev.hasp.systemtests.architecture;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaAccess;
import dev.hasp.systemtests.deploy.Folder;
import dev.hasp.systemtests.deploy.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Where SQL and Hibernate may be. Each rule is also shown something that breaks it. */
class SqlPlacesTest {
    private static final String DATABASE = "dev.hasp.service.database.";
    private static final Pattern STATEMENT = Pattern.compile(
            "\\b(from|join|into|update)\\s+(auth|vault|org|invite|\\{schema})\\.[a-z_%]+|\"\\s*select\\s");
    private static final Pattern INSERT_BY_POSITION =
            Pattern.compile("(?i)insert\\s+into\\s+[^\\s(]++(\\s+as\\s+\\w++)?+\\s*+(?!\\()");
    private static final Pattern JOINT = Pattern.compile("\"\\s*\\+\\s*(\\w+\\s*\\+\\s*)?\"");
    private static final Pattern MAPPED_SCHEMA = Pattern.compile("@Table\\(([^)]*)\\)");

    static Stream<BuiltModule> modules() {
        return Stream.concat(BuiltModule.services().stream(), Stream.of(new BuiltModule("shared-service")));
    }

    @ParameterizedTest
    @MethodSource("modules")
    void noResourceHoldsSql(BuiltModule module) throws IOException {
        assertThat(sentBy(module, "Resource")).isEmpty();
        assertThat(found(STATEMENT, module, "Resource.java")).isEmpty();
    }

    /** Migrations are left out: each runs against the one schema that precedes it. */
    @ParameterizedTest
    @MethodSource("modules")
    void everyInsertNamesItsColumns(BuiltModule module) throws IOException {
        assertThat(found(INSERT_BY_POSITION, module, ".java")).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("modules")
    void anEntityIsOfItsServicesOwnSchema(BuiltModule module) throws IOException {
        assertThat(found(MAPPED_SCHEMA, module, ".java"))
                .allMatch(
                        table -> module.schemas().stream().anyMatch(own -> table.contains("schema = \"" + own + '"')));
    }

    @ParameterizedTest
    @DisabledIfSystemProperty(named = "noCluster", matches = ".*")
    @CsvSource({"gateway/app, false", "mail-service/app, false", "invite-service/app, true"})
    void onlyAProcessWithEntitiesCarriesHibernate(String module, boolean carries) {
        String[] jars = Program.ROOT
                .resolve(module)
                .resolve("target/quarkus-app/lib/main")
                .toFile()
                .list();

        assertThat(Stream.of(jars).anyMatch(jar -> jar.contains("hibernate"))).isEqualTo(carries);
    }

    @Test
    void theRulesFindWhatTheyLookFor() throws IOException {
        BuiltModule vault = new BuiltModule("vault-service/core");

        assertThat(sentBy(vault, "Store"))
                .anyMatch(call -> call.contains("Sql.run"))
                .anyMatch(call -> call.contains("Entities.lock"));
        assertThat(found(STATEMENT, vault, "AttachmentStore.java")).isNotEmpty();
        assertThat(found(MAPPED_SCHEMA, vault, ".java")).isNotEmpty();
        assertThat(found(INSERT_BY_POSITION, vault, "V28__usage.sql")).hasSize(2);
    }

    /** A resource may open a unit of work and pass it on, which sends nothing. */
    private static List<String> sentBy(BuiltModule module, String ending) {
        return module.classes().stream()
                .filter(type -> type.getName().matches(".*" + ending + "(\\$.*)?"))
                .flatMap(type -> type.getAccessesFromSelf().stream())
                .filter(access -> List.of(DATABASE + "Sql", DATABASE + "Entities", DATABASE + "Row")
                        .contains(access.getTargetOwner().getName()))
                .filter(access -> !access.getName().equals("afterCommit"))
                .map(JavaAccess::getDescription)
                .toList();
    }

    /** A statement that is put together from parts is read as one. */
    private static List<String> found(Pattern pattern, BuiltModule module, String ending) throws IOException {
        try (Stream<Path> files = Files.walk(Program.ROOT.resolve(module.name()).resolve("src/main"))) {
            return files.filter(file -> file.toString().endsWith(ending))
                    .flatMap(file -> pattern.matcher(
                                    JOINT.matcher(Folder.read(file)).replaceAll(""))
                            .results()
                            .map(MatchResult::group)
                            .map(text -> file.getFileName() + ": " + text))
                    .toList();
        }
    }
}
