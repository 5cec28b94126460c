package dev.hasp.systemtests.standalone;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.factor.FactorType;
import dev.hasp.api.json.Json;
import dev.hasp.api.login.FactorChoice;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.VerificationRequest;
import dev.hasp.api.org.Grant;
import dev.hasp.api.org.Grantee;
import dev.hasp.api.org.GroupChange;
import dev.hasp.api.org.Member;
import dev.hasp.api.org.Org;
import dev.hasp.api.org.OrgChange;
import dev.hasp.api.org.Role;
import dev.hasp.api.org.VaultChange;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultId;
import dev.hasp.client.HaspClient;
import dev.hasp.client.Vault;
import dev.hasp.client.item.Field;
import dev.hasp.client.item.ItemDraft;
import dev.hasp.crypto.Password;
import dev.hasp.crypto.Recipient;
import dev.hasp.systemtests.fixture.ServerProcess;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.AtOnce;
import dev.hasp.testkit.Call;
import dev.hasp.testkit.Loopback;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawOrg;
import dev.hasp.testkit.RawSocket;
import dev.hasp.testkit.RawUser;
import dev.hasp.testkit.Scratch;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A server with a heap of 256 MB, which exits if that runs out. Through every test a signed-in user writes and reads a
 * vault, and none of those calls may fail.
 */
@Order(1)
class SmallHeapTest {

    private static final int MEGABYTE = 1024 * 1024;
    private static final String HEALTH = RawSocket.head("GET", "/healthcheck", Map.of(), 0);
    private static final String UPLOAD = "{\"method\":\"updateVault\",\"version\":\"4.0.0\",\"params\":[\"";

    @TempDir
    private static Path folder;

    private static ServerProcess server;
    private static Operator operator;
    private static RawUser bystander;

    private final List<RawSocket> sockets = new ArrayList<>();
    private final AtomicBoolean over = new AtomicBoolean();
    private CompletableFuture<Void> syncing;

    @BeforeAll
    static void start() {
        server = new ServerProcess(folder)
                .with("JAVA_OPTS", ServerProcess.QUICK_START + " -Xmx256m " + System.getProperty("hasp.jit", ""))
                .with("HASP_TRUSTED_PROXIES", Loopback.HOST)
                .start();
        operator = new Operator(server);
        bystander = newAddress().signUp();
    }

    @AfterAll
    static void stop() {
        server.close();
        Scratch.keepLog("small-heap.log", server.log());
    }

    @BeforeEach
    void keepSyncing() {
        syncing = CompletableFuture.runAsync(
                () -> {
                    Call.useOwnConnection();
                    Revision seen = bystander.get(bystander.vaultPath()).revision();
                    do {
                        String text = UUID.randomUUID().toString();
                        seen = bystander.store(seen, text);
                        assertThat(bystander.vaultText()).isEqualTo(text);
                        LockSupport.parkNanos(Duration.ofMillis(200).toNanos());
                    } while (!over.get());
                },
                work -> new Thread(work).start());
    }

    @AfterEach
    void theSyncNeverFailed() {
        over.set(true);
        try {
            syncing.join();
            bystander.get("/v1/account").hasStatus(200);
        } finally {
            sockets.forEach(RawSocket::close);
        }
    }

    @Test
    void aGigabyteIsRefusedBeforeItsFirstByte() {
        for (String head : headsFor(1L << 30)) {
            assertThat(open().send(head).answer()).containsPattern("body_too_large|max_request_size_exceeded");
        }
    }

    @Test
    void aGigabyteInChunksIsRefusedLongBeforeItsEnd() {
        byte[] chunk = ("100000\r\n" + UPLOAD + "x".repeat(MEGABYTE - UPLOAD.length()) + "\r\n").getBytes(UTF_8);
        for (String head : headsFor(-1)) {
            RawSocket socket = open().send(head);
            int sent = 0;
            while (sent < 1024 && !socket.hasSpoken(Duration.ofMillis(1)) && socket.write(chunk)) {
                sent++;
            }

            assertThat(socket.answer()).containsPattern("body_too_large|max_request_size_exceeded");
            assertThat(sent).isLessThan(512);
        }
    }

    @Test
    void jsonNestedAHundredThousandDeepIsRefused() {
        String nested = "[".repeat(100_000) + "]".repeat(100_000);

        changeAccount("{\"x\":" + nested + "}").isRefused(ErrorCode.MALFORMED_JSON, "nested");
        bystander
                .login()
                .post("/v1/verifications", "{\"x\":" + nested + "}")
                .isRefused(ErrorCode.BODY_TOO_LARGE, "65536");
        assertThat(bystander
                        .login()
                        .post("/", "{\"method\":\"startAuthRequest\",\"params\":" + nested + "}")
                        .text())
                .contains("invalid_request");
    }

    @Test
    void anObjectOfTooManyMembersIsRefusedOnBothProtocols() {
        String wide =
                IntStream.range(0, 2_000).mapToObj(i -> "\"m" + i + "\":0").collect(Collectors.joining(",", "{", "}"));

        changeAccount(wide).isRefused(ErrorCode.BODY_TOO_LARGE, "1000 members");
        assertThat(bystander
                        .login()
                        .post("/", "{\"method\":\"startAuthRequest\",\"version\":\"4.0.0\",\"params\":[" + wide + "]}")
                        .text())
                .contains("1000 members");
    }

    @Test
    void twoThousandSlowConnectionsAreDroppedAndALoginGetsThrough() {
        List<String> starts = List.of("POST /v1/verifications HTTP/1.1\r\nHost: local", "");
        for (int i = 0; i < 2_000; i++) {
            open().send(
                            i % 4 < 2
                                    ? starts.get(i % 4)
                                    : RawSocket.post(i % 4 == 2 ? "/" : "/v1/verifications", source(i), 500) + "{");
        }

        bystander.secondSession();

        assertThat(sockets)
                .extracting(RawSocket::answer)
                .allMatch(answer ->
                        answer.isEmpty() || answer.contains("too slowly") || answer.contains("other transfers"));
    }

    /** Together they are more than the heap. */
    @Test
    void strangersUnfinishedBodiesAreDroppedWhenTheyFillTheirMemory() {
        byte[] most = " ".repeat(250_000).getBytes(UTF_8);
        for (int i = 0; i < 1_200; i++) {
            open().send(RawSocket.post("/", source(i), most.length + 1)).send(most);
        }

        bystander.secondSession();

        assertThat(sockets.get(0).answer()).contains("other transfers");
    }

    @Test
    void idleConnectionsMakeRoomForNewOnes() {
        for (int i = 0; i < 4_200; i++) {
            assertThat(open().send(HEALTH).answer()).startsWith("HTTP/1.1 200");
        }

        assertThat(sockets.get(0).send(HEALTH).answer()).isEmpty();
        assertThat(sockets.get(4_199).send(HEALTH).answer()).startsWith("HTTP/1.1 200");
    }

    @Test
    void aCallerWhoAsksOnWithoutReadingLosesTheConnection() {
        byte[] requests =
                RawSocket.head("GET", "/openapi.json", Map.of(), 0).repeat(20).getBytes(UTF_8);
        RawSocket deaf = open();

        assertThat(IntStream.range(0, 250).allMatch(i -> {
                    LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
                    return deaf.write(requests);
                }))
                .as("the connection is open")
                .isFalse();
    }

    @Test
    void aLoginFloodIsShedAndTheOwnerLogsInFromElsewhere() {
        String ask = Json.writeText(new VerificationRequest(
                bystander.account().email(), Purpose.LOGIN, null, FactorChoice.of(FactorType.TOTP)));
        String request = RawSocket.post("/v1/verifications", "203.0.113.1", ask.length()) + ask;
        IntStream.range(0, 2_000).forEach(i -> open());
        sockets.forEach(socket -> socket.send(request));

        bystander.secondSession();

        assertThat(sockets)
                .extracting(RawSocket::answer)
                .allMatch(answer ->
                        answer.startsWith("HTTP/1.1 200") || answer.matches("(?si)HTTP/1.1 (429|503).*retry-after.*"))
                .anyMatch(answer -> answer.contains("too many logins are under way"));
    }

    @Test
    void aStrangerCannotKeepTheMemoryForLargePadlocBodiesFromASignedInApp() {
        PadlocSource.signRequestFrom("203.0.113.2", bystander);
        byte[] start = (UPLOAD + "x".repeat(MEGABYTE / 2)).getBytes(UTF_8);
        for (int i = 0; i < 60; i++) {
            open().send(RawSocket.post("/", source(i), start.length + 1)).send(start);
        }
        assertThat(sockets.get(0).answer()).contains("other transfers");
        String upload = UPLOAD + "x".repeat(5 * MEGABYTE) + "\"]}";

        assertThat(bystander.login().postFrom("203.0.113.3", "/", upload).text())
                .contains("other transfers");
        assertThat(bystander.login().postFrom("203.0.113.2", "/", upload).text())
                .contains("needs a session");
    }

    /** Together they are more than the heap. */
    @Test
    void oneAccountsLargeUploadsTakeTurns() {
        RawUser greedy = newAddress().signUp();
        byte[] frame = greedy.frame("x".repeat(20 * MEGABYTE));
        String head = RawSocket.firstWrite(greedy, frame, frame.length);
        byte[] allButTheLast = Arrays.copyOf(frame, frame.length - 1);
        IntStream.range(0, 14).forEach(i -> open().send(head).send(allButTheLast));

        assertThat(sockets.stream()
                        .map(socket -> socket.send(new byte[] {frame[frame.length - 1]})
                                .answer()))
                .anyMatch(answer -> answer.startsWith("HTTP/1.1 200"))
                .anyMatch(answer -> answer.contains("other transfers"));
    }

    @Test
    void oneAccountsLargeDownloadsTakeTurns() {
        RawUser greedy = newAddress().signUp();
        greedy.store(Revision.NONE, "x".repeat(12 * MEGABYTE));

        assertThat(AtOnce.run(40, i -> greedy.get(greedy.vaultPath()).status()))
                .contains(200)
                .isSubsetOf(200, 503);

        assertThat(greedy.vaultText()).hasSize(12 * MEGABYTE);
    }

    /** Together they are more than the memory outside the heap. */
    @Test
    void oneAccountsUnreadDownloadsFailNobodyElse() {
        RawUser greedy = newAddress().signUp();
        greedy.store(Revision.NONE, "x".repeat(12 * MEGABYTE));
        RawUser ada = newAddress().signUp();
        ada.store(Revision.NONE, "x".repeat(12 * MEGABYTE));
        for (int i = 0; i < 200; i++) {
            // Each of the first gets time to be loaded, as it does when they pile up one by one.
            open().send(RawSocket.get(greedy, greedy.vaultPath())).hasSpoken(Duration.ofMillis(i < 25 ? 100 : 1));
        }
        assertThat(ada.vaultText()).hasSize(12 * MEGABYTE);
    }

    @Test
    void aVaultOfFiftyThousandItemsWorks() {
        RawLogin ada = newAddress();
        Password password = Password.of(UUID.randomUUID().toString());
        HaspClient client = HaspClient.builder(server.url().toString())
                .allowWeakKeyDerivation()
                .iterations(1000)
                .timeout(Duration.ofMinutes(2))
                .build();
        Vault first = client.startSignup(ada.email().text())
                .enterCode(ada.nextCode().get())
                .finish("Ada", password)
                .privateVault();

        first.importItems(IntStream.range(0, 50_000)
                .mapToObj(i -> ItemDraft.of(
                        "Site " + i,
                        Field.username("ada" + i + "@example.com"),
                        Field.password(UUID.randomUUID().toString())))
                .toList());
        Vault second = client.startLogin(ada.email().text())
                .enterCode(ada.nextCode().get())
                .finish(password)
                .privateVault();
        second.add(ItemDraft.of("One more", Field.password("secret")));

        assertThat(first.sync()).isTrue();
        assertThat(first.items().size()).isEqualTo(50_001);
    }

    /** The first and the last member join as anyone does. The others are copies of a row, since signing up takes time. */
    @Test
    void anOrganizationOfAThousandMembersWorks() throws IOException, SQLException {
        RawOrg org = RawOrg.create(RawMember.signUp(newAddress()), "Acme");
        try (Connection database = operator.database()) {
            database.createStatement().execute("""
                    insert into org.members (org_id, account_id, email, canonical_email, name, role, status, keys)
                    select org_id, gen_random_uuid(), n || email, n || canonical_email, name, 'MEMBER', status, keys
                    from org.members, generate_series(1, 998) n where org_id = '%s'
                    """.formatted(org.id()));
        }
        RawMember last = org.admit(RawMember.signUp(newAddress()), Role.MEMBER);
        List<Member> members = org.read().members();
        org.apply(Stream.<OrgChange>concat(
                        Stream.of(new GroupChange.CreateGroup("All")),
                        members.stream().map(member -> new GroupChange.AddToGroup("All", member.accountId())))
                .toArray(OrgChange[]::new));
        Org granted =
                org.apply(new VaultChange.CreateVault("Shared", List.of(new Grant(Grantee.ofGroup("All"), true))));
        VaultId vault = granted.vaults().get(0).id();
        List<Recipient> readers = members.stream()
                .map(member ->
                        new Recipient(member.accountId().toString(), last.key().publicKey()))
                .toList();

        last.write(vault, Revision.NONE, granted.revision(), readers, "for everyone")
                .hasStatus(200);

        assertThat(members.size()).isEqualTo(1_000);
        assertThat(org.owner().text(vault)).isEqualTo("for everyone");
    }

    private static RawLogin newAddress() {
        return operator.login(UUID.randomUUID() + "@example.com");
    }

    private static String source(int number) {
        return "198.18." + number / 250 + "." + number % 250;
    }

    private static List<String> headsFor(long length) {
        return List.of(
                RawSocket.post("/v1/verifications", source(0), length),
                RawSocket.post("/", source(0), length),
                RawSocket.firstWrite(bystander, new byte[1], length));
    }

    private static Answer changeAccount(String json) {
        return bystander
                .call("PUT", "/v1/account")
                .ifMatch(bystander.account().revision())
                .json(json)
                .signedBy(bystander)
                .send();
    }

    private RawSocket open() {
        RawSocket socket = new RawSocket(server.url());
        sockets.add(socket);
        return socket;
    }
}
