package dev.hasp.cli.resident;

import dev.hasp.cli.profile.ProfileFolder;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;

/** The life of a profile's resident process. It runs in its {@link ResidentFolder}, and reads its first call from stdin. */
public final class ResidentProcess {
    private static final Path SOCKET = Path.of(ResidentFolder.SOCKET);
    private static final long CHECK_MILLIS = 250;
    private static final int LOADING_THREADS = 8;
    private static final int WARM_UP_CALLS = 3;

    private final ResidentFolder folder;
    private final FileStamps installation;
    private final ResidentCommands commands;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private volatile boolean hasListened;

    private ResidentProcess(Path home, ResidentFolder folder, ResidentCall first) throws IOException {
        this.folder = folder;
        this.installation = FileStamps.of(filesThatMustStay(folder));
        this.commands =
                new ResidentCommands(home, first, Clock.systemUTC(), Executors.newFixedThreadPool(LOADING_THREADS));
    }

    public static void main(String[] args) {
        try {
            var in = new DataInputStream(System.in);
            Path home = Path.of(in.readUTF());
            ResidentCall first = ResidentCall.readFrom(in);
            ResidentFolder folder = ResidentFolder.of(new ProfileFolder(home));
            Optional<FileChannel> occupied = folder.occupy();
            if (occupied.isPresent()) {
                live(home, folder, first, occupied.get());
            }
        } catch (IOException | InterruptedException | RuntimeException e) {
            // Nobody listens here. The next command meets the cause itself, and reports it.
        }
        Runtime.getRuntime().halt(0);
    }

    /** Holds the lock to the very end, since {@code hasp lock} takes its release to mean that the keys are gone. */
    private static void live(Path home, ResidentFolder folder, ResidentCall first, FileChannel lock)
            throws IOException, InterruptedException {
        // For a plain kill.
        SOCKET.toFile().deleteOnExit();
        try {
            new ResidentProcess(home, folder, first).serveUntilOver(first);
        } finally {
            Files.deleteIfExists(SOCKET);
            lock.truncate(0);
        }
    }

    private void serveUntilOver(ResidentCall first) throws IOException, InterruptedException {
        Callable<Void> serving = () -> listen(first);
        Future<Void> listening = threads.submit(serving);
        while (!listening.isDone() && !commands.hasWarned() && !commands.isOver() && !installation.haveChanged()) {
            Thread.sleep(CHECK_MILLIS);
        }
        if (!hasListened || commands.hasWarned()) {
            // The next process would fail in the same way.
            folder.postponeStart();
        } else {
            folder.endStart();
        }
    }

    /** Opens the socket only once the first call's vaults are loaded, so that no command waits for that. */
    private Void listen(ResidentCall first) throws IOException {
        for (int call = 0; call < WARM_UP_CALLS; call++) {
            if (commands.answer(first).isEmpty() && commands.isOver()) {
                throw new IOException("the account could not be opened");
            }
        }
        // Gives back the memory that loading took.
        System.gc();
        Files.deleteIfExists(SOCKET);
        try (ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
            server.bind(UnixDomainSocketAddress.of(SOCKET), 256);
            Files.setPosixFilePermissions(SOCKET, PosixFilePermissions.fromString("rw-------"));
            hasListened = true;
            folder.endStart();
            while (true) {
                SocketChannel caller = server.accept();
                threads.execute(() -> serve(caller));
            }
        }
    }

    private void serve(SocketChannel caller) {
        try (caller) {
            ResidentCall call = ResidentCall.readFrom(
                    new DataInputStream(new BufferedInputStream(Channels.newInputStream(caller))));
            Optional<ResidentAnswer> answer = installation.haveChanged() ? Optional.empty() : commands.answer(call);
            if (answer.isPresent()) {
                answer.get().writeTo(new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(caller))));
            }
        } catch (IOException e) {
            // The caller has gone, or gets no answer and makes an ordinary run.
        }
    }

    /** The code that it runs, and the file whose lock keeps a second process away. */
    private static List<Path> filesThatMustStay(ResidentFolder folder) throws IOException {
        Path jar = Path.of(System.getProperty("java.class.path"));
        Path runtime = Path.of(System.getProperty("java.home"), "lib", "modules");
        Path lib = jar.resolveSibling("lib");
        try (Stream<Path> libraries = Files.list(lib)) {
            return Stream.concat(Stream.of(jar, lib, runtime, folder.pid()), libraries)
                    .toList();
        }
    }
}
