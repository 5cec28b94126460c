package dev.hasp.systemtests.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.vault.VaultId;
import dev.hasp.client.HaspClient;
import dev.hasp.client.Organization;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.client.Vault;
import dev.hasp.client.error.NoAnswerException;
import dev.hasp.client.item.Field;
import dev.hasp.client.item.Item;
import dev.hasp.client.item.ItemDraft;
import dev.hasp.crypto.Password;
import dev.hasp.systemtests.fixture.TestServer;
import dev.hasp.testkit.Eventually;
import dev.hasp.testkit.ServerUnderTest;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** SDK clients that write, invite and log in without a break, and remember what was acknowledged and what failed. */
final class Load implements AutoCloseable {
    private static final Password PASSWORD = Password.of("a master password under load");
    private static final Duration PACE = Duration.ofMillis(500);

    private final BiConsumer<String, String> awaitMail;
    private final HaspClient client;
    private final String email = ServerUnderTest.newAddress();
    private final String device;
    private final Organization org;
    private final Queue<String> privateItems = new ConcurrentLinkedQueue<>();
    private final Queue<String> sharedItems = new ConcurrentLinkedQueue<>();
    private final Queue<String> invited = new ConcurrentLinkedQueue<>();
    private final Queue<UnlockedAccount> sessions = new ConcurrentLinkedQueue<>();
    private final Queue<RuntimeException> failures = new ConcurrentLinkedQueue<>();
    private final List<AtomicInteger> successes = new ArrayList<>();
    private final List<CompletableFuture<Void>> workers = new ArrayList<>();
    private final VaultId sharedVault;
    private volatile boolean stopping;

    /** On the shared server. */
    Load() {
        this(TestServer.shared().url(), TestServer.shared()::codeFor, TestServer.shared()::awaitMail);
    }

    /** @param awaitMail takes an address and words of the subject */
    Load(URI server, UnaryOperator<String> codeFor, BiConsumer<String, String> awaitMail) {
        this.awaitMail = awaitMail;
        client = HaspClient.builder(server.toString())
                .allowWeakKeyDerivation()
                .iterations(1000)
                .build();
        UnlockedAccount owner =
                client.startSignup(email).enterCode(codeFor.apply(email)).finish("Ada", PASSWORD);
        sessions.add(owner);
        device = owner.saveDevice();
        org = owner.createOrganization("Under load");
        sharedVault = org.vaults().create("Shared").id();
        for (int i = 0; i < 2; i++) {
            UnlockedAccount rival = logIn();
            keepAdding(rival.privateVault(), privateItems);
            keepAdding(shared(rival), sharedItems);
        }
        keepDoing(PACE.multipliedBy(4), () -> {
            String address = ServerUnderTest.newAddress();
            org.invites().send(address);
            invited.add(address);
        });
        keepDoing(PACE.multipliedBy(4), this::logIn);
        awaitProgress(1);
    }

    /** Waits until each of the clients has succeeded this many more times. */
    void awaitProgress(int calls) {
        List<Integer> before = successes.stream().map(AtomicInteger::get).toList();
        Eventually.until(
                "every client to get through",
                () -> IntStream.range(0, before.size())
                        .allMatch(i -> successes.get(i).get() >= before.get(i) + calls));
    }

    List<RuntimeException> failures() {
        return List.copyOf(failures);
    }

    /** Judged from a new device, which has nothing but what the server gives it. */
    void assertNothingIsLost() {
        List.copyOf(sessions).forEach(UnlockedAccount::refresh);
        UnlockedAccount fresh = logIn();
        assertHolds(fresh.privateVault(), privateItems);
        assertHolds(shared(fresh), sharedItems);
        assertThat(fresh.organization(org.id()).invites().list())
                .extracting(invite -> invite.email().text())
                .containsAll(invited);
        awaitMail();
    }

    /** Waits for the mail of each invite that has been acknowledged so far. */
    void awaitMail() {
        List.copyOf(invited).forEach(address -> awaitMail.accept(address, "invited"));
    }

    void assertEachFailureWasAnOutage() {
        assertThat(failures())
                .as("an outage is reported as an outage and as nothing else")
                .allSatisfy(failure -> assertThat(failure)
                        .isInstanceOfSatisfying(
                                NoAnswerException.class,
                                outage -> assertThat(outage.code())
                                        .as(outage.getMessage())
                                        .contains(ErrorCode.UNAVAILABLE)));
    }

    @Override
    public void close() {
        stopping = true;
        workers.forEach(CompletableFuture::join);
    }

    @Override
    public String toString() {
        return "%d writes, %d invites and %d logins acknowledged, %d calls failed"
                .formatted(privateItems.size() + sharedItems.size(), invited.size(), sessions.size(), failures.size());
    }

    private UnlockedAccount logIn() {
        UnlockedAccount account = client.startLogin(email, device, PASSWORD).finish(PASSWORD);
        sessions.add(account);
        return account;
    }

    private Vault shared(UnlockedAccount account) {
        return account.organization(org.id()).vaults().open(sharedVault);
    }

    private void keepAdding(Vault vault, Queue<String> acknowledged) {
        keepDoing(
                PACE,
                () -> acknowledged.add(vault.add(ItemDraft.of(UUID.randomUUID().toString(), Field.password("x")))
                        .name()));
    }

    private void keepDoing(Duration pause, Runnable call) {
        AtomicInteger succeeded = new AtomicInteger();
        successes.add(succeeded);
        workers.add(CompletableFuture.runAsync(
                () -> {
                    while (!stopping) {
                        try {
                            call.run();
                            succeeded.incrementAndGet();
                        } catch (RuntimeException e) {
                            failures.add(e);
                        }
                        LockSupport.parkNanos(pause.toNanos());
                    }
                },
                work -> new Thread(work).start()));
    }

    private static void assertHolds(Vault vault, Queue<String> acknowledged) {
        vault.sync();
        assertThat(vault.items()).extracting(Item::name).doesNotHaveDuplicates().containsAll(acknowledged);
    }
}
