package dev.hasp.service.traffic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.error.ProblemException;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.session.Caller;
import dev.hasp.api.session.SessionId;
import dev.hasp.api.vault.VaultId;
import dev.hasp.crypto.Bytes;
import dev.hasp.service.limit.InFlightLimit;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

class AccountSharesTest {
    private static final int MIB = 1024 * 1024;
    private static final Vertx VERTX = Vertx.vertx();
    private static final Context LOOP = VERTX.getOrCreateContext();

    private final AtomicLong now = new AtomicLong();
    private final AccountShares shares = new AccountShares(32L * MIB, 32.0 * MIB, now::get);
    private final UUID ada = UUID.randomUUID();
    private final UUID bob = UUID.randomUUID();

    @AfterAll
    static void stop() {
        VERTX.close();
    }

    @Test
    void anAccountsSessionsWaitForEachOtherAndNobodyElseDoes() {
        List<AccountCall> working = Stream.generate(() -> call(ada)).limit(8).toList();
        working.forEach(call -> assertThat(start(call::awaitTurn)).isCompleted());

        CompletableFuture<Void> ninth = start(call(ada)::awaitTurn);
        assertThat(ninth).isNotDone();
        assertThat(start(call(bob)::awaitTurn)).isCompleted();

        working.get(0).answering();
        ninth.join();
    }

    @Test
    void anOrganizationsMachinesHaveOneShareAndTakeTurnsInIt() {
        OrgId acme = new OrgId(UUID.randomUUID());
        List<AccountCall> flood =
                Stream.generate(() -> call(ada, acme)).limit(20).toList();
        List<CompletableFuture<Void>> turns =
                flood.stream().map(call -> start(call::awaitTurn)).toList();

        CompletableFuture<Void> sibling = start(call(bob, acme)::awaitTurn);
        assertThat(sibling).isNotDone();
        assertThat(start(call(UUID.randomUUID(), new OrgId(UUID.randomUUID()))::awaitTurn))
                .isCompleted();

        flood.subList(0, 2).forEach(AccountCall::sent);
        sibling.join();
        assertThat(turns).filteredOn(CompletableFuture::isDone).hasSize(9);
    }

    @Test
    void aCallBeyondThoseThatMayWaitIsRefusedAtOnce() {
        List<AccountCall> calls = Stream.generate(() -> call(ada)).limit(256).toList();
        calls.forEach(call -> call.admit(0));

        assertBusy(() -> call(ada).admit(0), "too many calls");
        call(bob).admit(0);
        calls.get(0).sent();
        call(ada).admit(0);
    }

    @Test
    void unreadDownloadsHoldUpOnlyTheirOwnAccountsLargeAnswers() {
        List<AccountCall> unread = List.of(call(ada), call(ada));
        for (AccountCall call : unread) {
            assertThat(start(() -> call.awaitRoom(20 * MIB))).isCompleted();
            call.written();
        }

        CompletableFuture<Void> vault = start(() -> call(ada).awaitRoom(MIB));
        CompletableFuture<Void> file = start(() -> call(ada).awaitRoomForPieces(100 * MIB));
        assertThat(List.of(vault, file)).noneMatch(CompletableFuture::isDone);
        assertThat(start(() -> call(ada).awaitRoom(AccountCall.SMALL_BYTES))).isCompleted();
        assertThat(start(() -> call(bob).awaitRoom(3 * MIB))).isCompleted();

        unread.get(0).sent();
        CompletableFuture.allOf(vault, file).join();
    }

    @Test
    void anAnswerLargerThanAllTheMemoryIsLoadedAloneAndTheNextWaitsForIt() {
        AccountCall huge = call(ada);
        assertThat(start(() -> huge.awaitRoom(50 * MIB))).isCompleted();

        CompletableFuture<Void> next = start(() -> call(bob).awaitRoom(MIB));
        assertThat(next).isNotDone();
        assertThat(start(() -> call(bob).awaitRoom(AccountCall.SMALL_BYTES))).isCompleted();

        huge.written();
        next.join();
    }

    @Test
    void aCallerWhoHasGoneTakesNothingThatNobodyWouldGiveBack() {
        AccountCall gone = call(ada);
        gone.sent();

        assertThat(start(() -> gone.awaitRoom(32 * MIB))).isCompletedExceptionally();
        assertThat(start(() -> call(ada).awaitRoom(32 * MIB))).isCompleted();
    }

    @Test
    void oneUploadOfAnySizeGoesAndFurtherOnesOnlyWithinTheShare() {
        AccountCall large = call(ada);
        large.admit(2 * InFlightLimit.UPLOADS_PER_ACCOUNT.most());

        assertBusy(() -> call(ada).admit(MIB), "other transfers");
        call(ada).admit(0);
        call(bob).admit(MIB);
        large.written();
        call(ada).admit(MIB);
    }

    @Test
    void aWaitEndsInARefusalAndLeavesTheLine() {
        var queue = new FairQueue<String>(1);
        var first = new Turn<>(queue, "ada");
        first.tryHold(1);

        CompletableFuture<Void> late = start(() ->
                new Turn<>(queue, "ada").await(1, Duration.ofMillis(1), () -> ErrorCode.BUSY.because("too late")));

        assertThatThrownBy(late::join).hasMessageContaining("too late");
        first.release();
        assertThat(queue.tryEnter(1)).isTrue();
    }

    @Test
    void theRateAppliesOnlyWhileOthersCall() {
        var busy = new AccountShare(ada, 0);
        for (int i = 0; i < 100; i++) {
            call(ada);
            assertThat(shares.charge(busy, 16 * MIB, false)).isZero();
        }

        call(bob);
        assertThat(shares.charge(busy, 16 * MIB, false)).isCloseTo(Duration.ofMillis(500), Duration.ofMillis(1));
        assertThat(shares.charge(busy, 16 * MIB, false)).isCloseTo(Duration.ofSeconds(1), Duration.ofMillis(1));
        assertThat(shares.charge(new AccountShare(bob, 0), 100 * MIB, false)).isZero();

        now.addAndGet(Duration.ofSeconds(2).toNanos());
        assertThat(shares.charge(busy, 16 * MIB, false)).isZero();
    }

    @Test
    void largeDownloadsSideBySideGetNoBurst() {
        var slow = new AccountShares(32L * MIB, MIB, now::get);
        slow.begin(caller(bob, null));
        Supplier<Uni<Void>> read = () -> slow.begin(caller(ada, null)).awaitRoom(4 * MIB);

        assertThat(start(read)).isCompleted();
        // The wait is a timer's, so the check is made before the event loop can run that.
        start(() -> {
                    assertThat(read.get().subscribeAsCompletionStage()).isNotDone();
                    return slow.begin(caller(ada, null)).awaitRoom(AccountCall.SMALL_BYTES);
                })
                .join();
    }

    @Test
    void callsThatHungUpRunUpNoLongWait() {
        var busy = new AccountShare(ada, 0);
        call(ada);
        call(bob);

        Stream.generate(() -> shares.charge(busy, 64 * MIB, false))
                .limit(100)
                .forEach(wait -> assertThat(wait).isLessThanOrEqualTo(Duration.ofSeconds(5)));
    }

    @Test
    void anAccountIsForgottenOnceItIsIdleAndPaidUp() {
        call(ada).sent();
        call(bob);

        now.addAndGet(Duration.ofMinutes(1).toNanos());
        call(bob);

        assertThat(shares.size()).isEqualTo(1);
    }

    /** Each is of a new session. */
    private AccountCall call(UUID account) {
        return call(account, null);
    }

    private AccountCall call(UUID account, OrgId machineOrg) {
        return shares.begin(caller(account, machineOrg));
    }

    private static Caller caller(UUID account, OrgId machineOrg) {
        return new Caller(
                new SessionId(UUID.randomUUID()),
                new AccountId(account),
                new EmailAddress("ada@example.com"),
                "Ada",
                Bytes.utf8("key"),
                new VaultId(account),
                1,
                null,
                null,
                null,
                machineOrg);
    }

    /** Returns once the step has gone as far as it can without waiting. */
    private static CompletableFuture<Void> start(Supplier<Uni<Void>> step) {
        return CompletableFuture.supplyAsync(
                        () -> step.get().subscribeAsCompletionStage(), work -> LOOP.runOnContext(now -> work.run()))
                .join();
    }

    private static void assertBusy(ThrowingCallable call, String words) {
        assertThatThrownBy(call).hasMessageContaining(words).isInstanceOfSatisfying(ProblemException.class, refusal -> {
            assertThat(refusal.code()).isEqualTo(ErrorCode.BUSY);
            assertThat(refusal.retryAfter()).isPresent();
        });
    }
}
