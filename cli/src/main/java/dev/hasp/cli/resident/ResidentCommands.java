package dev.hasp.cli.resident;

import dev.hasp.api.org.Membership;
import dev.hasp.cli.Hasp;
import dev.hasp.cli.cache.VaultCache;
import dev.hasp.cli.cache.VaultListing;
import dev.hasp.cli.context.CommandContext;
import dev.hasp.cli.context.HeldLogin;
import dev.hasp.cli.context.ParsedCommand;
import dev.hasp.cli.shell.CommandFailure;
import dev.hasp.cli.shell.CommandOutput;
import dev.hasp.cli.shell.ExitStatus;
import dev.hasp.cli.shell.Shell;
import dev.hasp.cli.trust.OfflinePolicy;
import dev.hasp.client.Organization;
import dev.hasp.client.Vault;
import dev.hasp.client.error.AmbiguousNameException;
import dev.hasp.client.error.HaspException;
import dev.hasp.client.reference.ReferenceException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;

/** Answers calls by running the ordinary commands on an account that stays open. It is thread-safe. */
final class ResidentCommands {
    private static final int DECLINED = -1;
    private static final Duration MINUTE = Duration.ofMinutes(1);

    private final Path home;
    private final Map<String, String> settings;
    private final Clock clock;
    private final Executor executor;
    private final SecureRandom random = new SecureRandom();
    private final ByteArrayOutputStream warnings = new ByteArrayOutputStream();
    private final CommandContext own;
    private final ResidentFolder folder;
    private final ResidentLogin login;
    private final VaultCache cache;
    private volatile Instant lastAnswer;
    private volatile boolean isOver;
    private boolean hasAnswered;
    private Instant copyConfirmed;

    /** @param first gives the settings, and the session that opens the profile in {@code home} */
    ResidentCommands(Path home, ResidentCall first, Clock clock, Executor executor) throws IOException {
        this.home = home;
        this.settings = first.settings();
        this.clock = clock;
        this.executor = executor;
        Shell shell = shell(first, OutputStream.nullOutputStream(), warnings);
        // The account never turns to the local copy. An ordinary run does, and tells its age.
        this.own = new CommandContext(
                shell,
                new CommandOutput(shell.out(), shell.err(), false),
                null,
                false,
                OfflinePolicy.of(shell, false, ""));
        this.folder = ResidentFolder.of(own.folder());
        this.login = new ResidentLogin(own);
        this.cache = new VaultCache(login.account(), executor, clock, Duration.ZERO);
        this.lastAnswer = clock.instant();
        this.copyConfirmed = lastAnswer;
        this.isOver = !login.admits(first.session());
    }

    /** Thrown through a command, to leave it to an ordinary run. */
    static ExitStatus declined() {
        return new ExitStatus(DECLINED);
    }

    /** Nothing if the call is declined. */
    Optional<ResidentAnswer> answer(ResidentCall call) throws IOException {
        if (isOver || !login.admits(call.session())) {
            return Optional.empty();
        }
        if (!call.settings().equals(settings)) {
            // It makes way for a process with the new settings, but not each time that two shells take turns.
            if (lastAnswer.plus(MINUTE).isBefore(clock.instant())) {
                isOver = true;
            }
            return Optional.empty();
        }
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        int status = Hasp.run(shell(call, out, err), this::run, call.arguments().toArray(String[]::new));
        if (status == DECLINED || hasWarned()) {
            return Optional.empty();
        }
        answered();
        return Optional.of(new ResidentAnswer(status, err.toByteArray(), out.toByteArray()));
    }

    /** A cache that has emptied itself has met a refusal, as when the session was revoked from another device. */
    synchronized boolean isOver() throws IOException {
        return isOver || !login.isUnlocked() || (hasAnswered && cache.held().isEmpty());
    }

    /** Whether the pins or the local copy could not be written. Nobody sees that here, and an ordinary run says it. */
    boolean hasWarned() {
        return warnings.size() > 0;
    }

    private void run(ParsedCommand command, CommandContext context) {
        if (!ServedCommands.includes(command, context)) {
            throw declined();
        }
        var vaults = new CachedVaults(
                login.account(), cache, confirmed(), context.shell().terminal());
        context.use(new HeldLogin(own.client(), login.account(), vaults));
        try {
            command.action().run(context);
        } catch (HaspException e) {
            // A name that fits nothing, or too much, is an answer. Other failures an ordinary run may get past.
            throw e instanceof ReferenceException || e instanceof AmbiguousNameException ? e : declined();
        }
    }

    /** If the server is down, has ended the session or has gone back, the process ends: ordinary runs deal with those. */
    private VaultListing confirmed() {
        try {
            followOtherCommands();
            VaultListing listing = VaultCache.await(cache.listing());
            if (!listing.organizations().stream().allMatch(org -> isAsListed(org, listing))) {
                throw declined();
            }
            return listing;
        } catch (HaspException | CommandFailure | IOException e) {
            isOver = true;
            throw declined();
        }
    }

    /** Calls wait here for each other, so that none overtakes the one that has taken the mark. */
    private void followOtherCommands() throws IOException {
        synchronized (folder) {
            boolean isMarked = folder.takeChanged();
            if (login.takeChanged() || isMarked) {
                cache.expire();
                // Only this call holds an organization to its pin, which even a reading command may have moved.
                VaultCache.await(cache.listing()).organizations().forEach(Organization::refresh);
            }
        }
    }

    private static boolean isAsListed(Organization org, VaultListing listing) {
        return listing.memberships().stream()
                .filter(membership -> membership.id().equals(org.id()))
                .map(Membership::revision)
                .anyMatch(org.details().revision()::equals);
    }

    private synchronized void answered() {
        lastAnswer = clock.instant();
        hasAnswered = true;
        if (copyConfirmed.plus(MINUTE).isBefore(lastAnswer)) {
            copyConfirmed = lastAnswer;
            executor.execute(this::confirmCopy);
        }
    }

    /** The cache asks only for revisions. A sync also notes the time in the local copy, whose age an outage would show. */
    private void confirmCopy() {
        try {
            cache.held().forEach(Vault::sync);
        } catch (HaspException e) {
            cache.expire();
        }
    }

    private Shell shell(ResidentCall call, OutputStream out, OutputStream err) {
        Map<String, String> environment = new HashMap<>(call.settings());
        environment.put("HASP_HOME", home.toString());
        environment.put(ResidentCall.SESSION, call.session());
        return new Shell(
                environment,
                InputStream.nullInputStream(),
                out,
                err,
                new CallersTerminal(call.terminals()),
                clock,
                random);
    }
}
