package dev.hasp.systemtests.standalone;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.systemtests.deploy.Folder;
import dev.hasp.systemtests.deploy.Program;
import dev.hasp.systemtests.fixture.ServerProcess;
import dev.hasp.testkit.Eventually;
import dev.hasp.testkit.SmtpServer;
import java.util.Map;

/** A new user's first steps, through launchers that are not this checkout's. */
record FirstUse(ServerProcess server, Program hasp, Folder folder) {
    static final String PASSWORD = "correct horse battery staple of Ada";

    private static final String ADDRESS = "ada@example.com";

    void signUpAndImport() {
        Program ada = hasp.setting(Map.of(
                "HASP_HOME",
                folder.resolve("profile").toString(),
                "HASP_PASSWORD",
                PASSWORD,
                "HASP_ITERATIONS",
                "1000",
                "HASP_ALLOW_WEAK_KEYS",
                "1"));
        Program.Outcome asked = ada.with("signup", ADDRESS).run("");
        assertThat(asked.status()).as(asked.err()).isEqualTo(3);
        String code = Eventually.get("the code", () -> SmtpServer.code(server.mailbox("--to", ADDRESS)));
        ada.setting(Map.of("HASP_CODE", code)).with("signup", ADDRESS).output();

        ada.with(
                        "import",
                        folder.write(
                                "export.csv", "name,url,username,password\nbank,https://bank.example,ada,s3cret\n"))
                .output();

        assertThat(ada.with("item", "get", "bank", "--field", "password")
                        .output()
                        .strip())
                .isEqualTo("s3cret");
    }
}
