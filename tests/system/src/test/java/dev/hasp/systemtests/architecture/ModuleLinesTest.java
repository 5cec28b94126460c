package dev.hasp.systemtests.architecture;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.lang.ArchRule;
import dev.hasp.systemtests.deploy.Program;
import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each rule is also run on a module that is known to cross its line, to show that it can fail. */
class ModuleLinesTest {
    private static final String[] SHARED = {"shared-crypto", "shared-api", "shared-service"};
    private static final ArchRule NO_QUARKUS = noClasses()
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(
                    "io.quarkus..", "io.vertx..", "org.jboss..", "jakarta.enterprise..", "jakarta.inject..");

    static List<BuiltModule> services() {
        return BuiltModule.services();
    }

    @ParameterizedTest
    @MethodSource("services")
    void aServiceUsesOnlyTheSharedModules(BuiltModule service) {
        usesOnly(service, SHARED);
    }

    @ParameterizedTest
    @MethodSource("services")
    void aServiceNamesNoOtherServicesTables(BuiltModule service) throws IOException {
        String source = service.source();
        for (BuiltModule owner : services()) {
            for (String schema : owner.schemas()) {
                assertThat(namesATable(source, schema))
                        .as("%s names the schema %s", service.name(), schema)
                        .isEqualTo(owner.equals(service));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"operations/backup", "operations/doctor"})
    void anOperatorsJobLeavesTheSqlOfAServicesTablesToThatService(String module) throws IOException {
        String source = new BuiltModule(module).source();

        assertThat(services().stream().flatMap(service -> service.schemas().stream()))
                .isNotEmpty()
                .noneMatch(schema -> namesATable(source, schema));
    }

    @ParameterizedTest
    @CsvSource({
        "shared-crypto,shared-crypto",
        "shared-api,shared-crypto",
        "shared-service,shared-crypto shared-api",
        "gateway/web-app,shared-crypto shared-api shared-service",
        "gateway/padloc-adapter,shared-crypto shared-api shared-service",
        "operations/migrate,shared-crypto shared-api shared-service",
        "client,shared-crypto shared-api",
        "cli,shared-crypto shared-api client"
    })
    void theOtherModulesUseOnlyWhatIsBelowThem(String module, String below) {
        usesOnly(new BuiltModule(module), below.split(" "));
    }

    @ParameterizedTest
    @DisabledIfSystemProperty(named = "noCluster", matches = ".*")
    @CsvSource({
        "shared-cluster,shared-service",
        "auth-service/app,auth-service/core",
        "vault-service/app,vault-service/core",
        "org-service/app,org-service/core",
        "invite-service/app,invite-service/core",
        "mail-service/app,mail-service/core",
        "gateway/app,gateway/padloc-adapter gateway/web-app"
    })
    void aProcessOfTheClusterHoldsOneServiceAtMost(String module, String held) {
        usesOnly(new BuiltModule(module), (String.join(" ", SHARED) + " shared-cluster " + held).split(" "));
    }

    @ParameterizedTest
    @CsvSource({
        "operations/data,mail-service/core",
        "operations/postgres,shared-service",
        "operations/backup,operations/data operations/postgres auth-service/core vault-service/core org-service/core invite-service/core",
        "operations/doctor,operations/data operations/postgres auth-service/core vault-service/core mail-service/core"
    })
    void anOperatorsJobUsesOnlyWhatIsBelowIt(String module, String below) {
        usesOnly(new BuiltModule(module), (String.join(" ", SHARED) + " " + below).split(" "));
    }

    @ParameterizedTest
    @DisabledIfSystemProperty(named = "noCluster", matches = ".*")
    @CsvSource({
        "operations/keys,operations/data operations/backup",
        "operations/cluster,operations/data operations/postgres operations/backup operations/doctor operations/keys mail-service/core"
    })
    void theClustersToolUsesOnlyWhatIsBelowIt(String module, String below) {
        usesOnly(new BuiltModule(module), (String.join(" ", SHARED) + " shared-cluster " + below).split(" "));
    }

    @Test
    void onlyTestsAndPackagingDependOnStandalone() {
        assertThat(BuiltModule.all())
                .filteredOn(module -> module.pom().contains("<artifactId>hasp-standalone</artifactId>"))
                .extracting(BuiltModule::name)
                .containsExactlyInAnyOrder("standalone", "tests/system", "dist");
    }

    @Test
    void theKitKnowsNoServiceAndIsUsedOnlyByTests() {
        BuiltModule kit = new BuiltModule("tests/kit");
        usesOnly(kit, (String.join(" ", SHARED) + " shared-cluster operations/postgres").split(" "));

        assertThat(BuiltModule.all())
                .filteredOn(module -> !module.equals(kit) && module.pom().contains("hasp-test-kit"))
                .isNotEmpty()
                .allSatisfy(module -> assertThat(module.pom())
                        .as(module.name())
                        .containsPattern("hasp-test-kit</artifactId>\\s*<scope>test</scope>"));
    }

    @Test
    void standaloneCarriesNothingOfKafka() {
        assertThat(Program.ROOT
                        .resolve("standalone/target/quarkus-app/lib/main")
                        .toFile()
                        .list())
                .anyMatch(jar -> jar.contains("hasp-backup"))
                .noneMatch(jar -> jar.contains("kafka") || jar.contains("hasp-shared-cluster"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"shared-crypto", "shared-api", "client", "cli"})
    void whatAClientLinksUsesNoQuarkus(String module) {
        NO_QUARKUS.check(new BuiltModule(module).classes());
    }

    @Test
    void theRulesFailWhereTheLinesAreCrossed() {
        assertThat(services())
                .extracting(BuiltModule::name)
                .contains("auth-service/core", "vault-service/core", "mail-service/core");
        assertThatThrownBy(() -> usesOnly(new BuiltModule("standalone"), SHARED))
                .hasMessageContaining("dev.hasp.auth.AuthDatabase");
        assertThatThrownBy(() -> NO_QUARKUS.check(new BuiltModule("shared-service").classes()))
                .hasMessageContaining("io.quarkus.runtime.StartupEvent");
    }

    private static boolean namesATable(String source, String schema) {
        return Pattern.compile("(?i)\\b(from|join|into|update|table|references)\\s+%s\\.\\w".formatted(schema))
                .matcher(source)
                .find();
    }

    private static void usesOnly(BuiltModule module, String... others) {
        List<JavaClasses> allowed = Stream.concat(
                        Stream.of(module), Stream.of(others).map(BuiltModule::new))
                .map(BuiltModule::classes)
                .toList();
        Predicate<JavaClass> foreign = type -> type.getName().startsWith("dev.hasp.")
                && allowed.stream().noneMatch(classes -> classes.contain(type.getName()));
        noClasses()
                .should()
                .dependOnClassesThat(DescribedPredicate.describe(
                        "belong to a module outside " + List.of(others),
                        type -> foreign.test(type.getBaseComponentType())))
                .check(module.classes());
    }
}
