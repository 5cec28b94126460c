package dev.hasp.service.traffic;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.error.ProblemException;
import dev.hasp.service.context.Steps;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * What one signed request holds of its account's share. A request that finds the share in use waits, and is refused
 * with {@code busy} only if it has waited too long.
 */
public final class AccountCall {

    /** An answer up to this size waits for no memory. Its account has few such calls at work. */
    public static final int SMALL_BYTES = 256 * 1024;

    /** What a transfer in pieces holds at a time. */
    public static final int PIECE_BYTES = 1024 * 1024;

    private static final Duration RETRY = Duration.ofSeconds(1);

    private final AccountShares shares;
    private final AccountShare share;
    private final Turn<AccountId> place;
    private final Turn<AccountId> work;
    private final Turn<AccountId> upload;
    private final Turn<AccountId> download;
    private final Turn<UUID> memory;
    private final AtomicBoolean over = new AtomicBoolean();
    private long waitsUntil = System.nanoTime() + Turn.LONGEST_WAIT.toNanos();
    private long largeBytes;

    AccountCall(AccountShares shares, AccountShare share, AccountId caller, FairQueue<UUID> answers) {
        this.shares = shares;
        this.share = share;
        this.place = new Turn<>(share.calls, caller);
        this.work = new Turn<>(share.working, caller);
        this.upload = new Turn<>(share.uploads, caller);
        this.download = new Turn<>(share.downloads, caller);
        this.memory = new Turn<>(answers, share.owner);
    }

    /** Gives each part back as the exchange stops needing it, and all of them if the caller hangs up. */
    public AccountCall during(RoutingContext http) {
        if (http.response().closed()) {
            sent();
            return this;
        }
        http.addHeadersEndHandler(head -> {
            answering();
            ConnectionLimits.nameShare(http.response(), share.owner);
        });
        http.addEndHandler(ended -> {
            written();
            if (largeBytes > 0) {
                ConnectionLimits.whenSent(http, this::sent);
            } else {
                sent();
            }
        });
        return this;
    }

    /**
     * The first step, before the body is read. An upload does not wait for room, because its sender is already sending.
     *
     * @param uploadBytes what a large body will hold in memory, or 0
     * @throws ProblemException with {@code busy}
     */
    public void admit(long uploadBytes) {
        if (!place.tryHold(1)) {
            throw tooManyCalls();
        }
        holdUpload(uploadBytes);
    }

    /**
     * Holds that many bytes in all for the body, which may have grown since it was admitted.
     *
     * @throws ProblemException with {@code busy}
     */
    public void holdUpload(long bytes) {
        if (!upload.tryHold(bytes)) {
            throw tooManyBytes();
        }
    }

    /** For when the body has arrived, so that a slow sender holds no turn. */
    public Uni<Void> awaitTurn() {
        waitsUntil = System.nanoTime() + Turn.LONGEST_WAIT.toNanos();
        return work.await(1, Turn.LONGEST_WAIT, AccountCall::tooManyCalls);
    }

    /** For a call that goes on at its sender's pace. */
    public void endTurn() {
        work.release();
    }

    /** To be awaited before that many more bytes are loaded for the answer. */
    public Uni<Void> awaitRoom(long bytes) {
        if (bytes <= SMALL_BYTES) {
            return pace(bytes);
        }
        largeBytes += bytes;
        long all = largeBytes;
        // Half at most, so that a device on a slow line leaves room for the account's others.
        return download.await(Math.min(all, share.downloads.room() / 2), patience(), AccountCall::tooManyBytes)
                .chain(() -> pace(bytes))
                .chain(() -> memory.await(all, patience(), AccountCall::noMemory));
    }

    /** To be awaited before an answer of that length is sent in pieces, each of which is then {@linkplain #pace paced}. */
    public Uni<Void> awaitRoomForPieces(long length) {
        if (length <= SMALL_BYTES) {
            return Steps.done();
        }
        largeBytes += length;
        return download.await(Math.min(length, PIECE_BYTES), patience(), AccountCall::tooManyBytes);
    }

    /** The bytes of the large answers for which it has asked room. */
    public long largeBytes() {
        return largeBytes;
    }

    /** Holds the bytes to the account's rate. */
    public Uni<Void> pace(long bytes) {
        long millis = bytes == 0
                ? 0
                : shares.charge(share, bytes, download.isShared()).toMillis();
        return Steps.when(
                millis > 0,
                () -> Uni.createFrom()
                        .emitter(due -> Vertx.currentContext().owner().setTimer(millis, due::complete)));
    }

    /** The answer's head is leaving. From here on its reader sets the pace. */
    void answering() {
        place.release();
        work.release();
    }

    /** The whole answer is in the connection's buffer, outside the heap. */
    void written() {
        answering();
        upload.release();
        memory.release();
    }

    void sent() {
        written();
        download.release();
        if (!over.getAndSet(true)) {
            shares.end(share);
        }
    }

    private Duration patience() {
        return Duration.ofNanos(waitsUntil - System.nanoTime());
    }

    private static ProblemException tooManyCalls() {
        return ErrorCode.BUSY.because(
                "this account, or its organization's machines, have too many calls under way; try again", RETRY);
    }

    private static ProblemException tooManyBytes() {
        return ErrorCode.BUSY.because(
                "this account, or its organization's machines, are busy with other transfers; try again", RETRY);
    }

    private static ProblemException noMemory() {
        return ErrorCode.BUSY.because("the server is busy with other transfers; try again", RETRY);
    }
}
