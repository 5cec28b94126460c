package dev.hasp.systemtests.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.account.Account;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultAccessors;
import dev.hasp.api.vault.VaultFrame;
import dev.hasp.api.vault.VaultHeader;
import dev.hasp.crypto.SharedContainer;
import dev.hasp.systemtests.fixture.BlobSizes;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.Eventually;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawUser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** The full size of what vault-service's {@code HistoryRetentionTest} does with small vaults. */
@EnabledIfSystemProperty(named = "long", matches = ".*", disabledReason = "It writes 6 GB, so only with -Dlong.")
class BurstOfEditsTest {
    private static final String PASSWORD = "a master password for raw tests";
    private static final int ITEMS = 5000;
    /** The server thins a burst at versions with such round numbers, so the test need not wait for a sweep. */
    private static final int LAST_VERSION = 2048;

    private static final int LAST_EDITS = 10;

    @TempDir
    Path temp;

    @Test
    void twoThousandEditsLeaveAHundredVersionsAtMostWithTheLastEditsAndTheStateBefore() throws IOException {
        String address = Home.SERVER.newAddress();
        Home ada = Home.in(temp.resolve("ada")).with("HASP_PASSWORD", PASSWORD).enter("signup", address);
        ada.hasp("vault", "mode", "My Vault", "compatible", "--yes").exits(0);
        ada.hasp("import", Files.writeString(temp.resolve("items.csv"), items()).toString())
                .exits(0);
        String beforeTheBurst = newest(ada);
        String exported = ada.hasp("export").exits(0).out();

        set(ada, "the burst began");
        int size = rewriteUpTo(LAST_VERSION - LAST_EDITS, address);
        IntStream.rangeClosed(1, LAST_EDITS).forEach(edit -> set(ada, "edit " + edit));

        assertThat(LAST_VERSION - Long.parseLong(beforeTheBurst)).isGreaterThanOrEqualTo(2000);
        int versions = Eventually.get(
                "the burst to be thinned", () -> Optional.of(listed(ada)).filter(listed -> listed <= 100));
        Eventually.until("the blobs to leave the store", () -> stored(size).size() <= versions);
        long bytes = stored(size).stream().mapToLong(Long::longValue).sum();
        System.out.printf("A vault of %d bytes keeps %d versions in %d bytes%n", size, versions, bytes);
        assertThat(bytes).isBetween(50L * size, 100L * size);

        ada.hasp("vault", "undo").exits(0).says("1 changed");
        assertThat(value(ada)).isEqualTo("edit " + (LAST_EDITS - 1));
        for (int back = 2; back < LAST_EDITS; back++) {
            ada.hasp("vault", "restore", "--version", Integer.toString(LAST_VERSION - back))
                    .exits(0);
            assertThat(value(ada)).isEqualTo("edit " + (LAST_EDITS - back));
        }
        ada.hasp("vault", "restore", "--version", beforeTheBurst).exits(0).says("1 changed");
        assertThat(ada.hasp("export").exits(0).out().equals(exported)).isTrue();
    }

    private static String items() {
        return IntStream.range(0, ITEMS)
                .mapToObj(i ->
                        "site %1$d,https://site%1$d.example.com/login,user%1$d@example.com,password %1$d".formatted(i))
                .collect(joining("\n", "name,url,username,password\n", "\n"));
    }

    /** The server cannot tell these writes from edits, and they spare the client its cryptography. Gives their size. */
    private static int rewriteUpTo(long version, String address) {
        RawLogin login = RawLogin.of(address);
        RawUser user = login.logIn(null, RawLogin.newDevice(), login.verifiedToken(Purpose.LOGIN));
        String path = "/v1/vaults/" + user.get("/v1/account").as(Account.class).privateVault();
        Answer read = user.get(path).hasStatus(200);
        SharedContainer content = VaultFrame.container(read.body());
        byte[] unsigned = VaultFrame.write(VaultHeader.of(content), content.encryptedData());
        Revision head = user.get(path + "/accessors").as(VaultAccessors.class).revision();
        while (head.number() < version) {
            head = user.call("PUT", path)
                    .ifMatch(head)
                    .body(VaultFrame.MEDIA_TYPE, unsigned)
                    .signedBy(user)
                    .verbatim()
                    .send()
                    .hasStatus(200)
                    .revision();
        }
        return unsigned.length;
    }

    /** By their size, so that one whose row is gone counts too. */
    private static List<Long> stored(int size) {
        return BlobSizes.all().stream()
                .filter(bytes -> Math.abs(bytes - size) < 20_000)
                .toList();
    }

    private static void set(Home ada, String value) {
        ada.piping(value, "item", "set", "site 77").exits(0);
    }

    private static String value(Home ada) {
        return ada.hasp("item", "get", "site 77", "--field", "password")
                .exits(0)
                .out()
                .strip();
    }

    private static String newest(Home ada) {
        return ada.hasp("vault", "history", "--json")
                .json()
                .at("/versions/0/version")
                .asText();
    }

    private static int listed(Home ada) {
        return ada.hasp("vault", "history", "--count", "200", "--json")
                .json()
                .get("versions")
                .size();
    }
}
