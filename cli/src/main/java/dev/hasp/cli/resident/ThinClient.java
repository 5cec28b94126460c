package dev.hasp.cli.resident;

import dev.hasp.cli.shell.CommandFailure;
import dev.hasp.cli.shell.CommandOutput;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.channels.spi.SelectorProvider;
import java.util.Arrays;
import java.util.List;

/**
 * Hands one command to the resident process and prints its answer. It prints nothing until it has all of it, so the
 * launcher can always make an ordinary run instead. It loads no library, since its whole job is to start quickly.
 */
public final class ThinClient {
    /** Added to the command's status, so that the launcher can tell an answer from a JVM that did not start. */
    private static final int ANSWERED = 64;

    private static final int NOT_ANSWERED = 1;
    private static final long PATIENCE_MILLIS = 10_000;

    private ThinClient() {}

    /**
     * Runs in the socket's folder, because a socket's path may have only about 100 bytes.
     *
     * @param args the caller's working folder, the streams that are terminals, and then the command line
     */
    public static void main(String[] args) {
        List<String> arguments = Arrays.asList(args).subList(2, args.length);
        nameSocketProvider();
        ResidentAnswer answer;
        try {
            answer = ask(ResidentCall.of(System.getenv(), args[0], args[1], arguments));
        } catch (IOException declinedOrGone) {
            Runtime.getRuntime().halt(NOT_ANSWERED);
            return;
        }
        Runtime.getRuntime().halt(ANSWERED + print(answer, arguments));
    }

    /** Unless told, the JDK searches every library's jar for another, which takes longer than all the rest. */
    private static void nameSocketProvider() {
        String own = System.getProperty("os.name").equals("Linux")
                ? "sun.nio.ch.EPollSelectorProvider"
                : "sun.nio.ch.KQueueSelectorProvider";
        try {
            System.setProperty(
                    SelectorProvider.class.getName(),
                    Class.forName(own, false, null).getName());
        } catch (ClassNotFoundException e) {
            // Then it searches.
        }
    }

    private static ResidentAnswer ask(ResidentCall call) throws IOException {
        try (SocketChannel channel = SocketChannel.open(UnixDomainSocketAddress.of(ResidentFolder.SOCKET))) {
            new Deadline(channel).start();
            call.writeTo(new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(channel))));
            return ResidentAnswer.readFrom(new DataInputStream(Channels.newInputStream(channel)));
        }
    }

    private static int print(ResidentAnswer answer, List<String> arguments) {
        System.err.writeBytes(answer.err());
        System.err.flush();
        try {
            new FileOutputStream(FileDescriptor.out).write(answer.out());
            return answer.status();
        } catch (IOException e) {
            CommandFailure failure = CommandOutput.unwritable(e);
            new CommandOutput(OutputStream.nullOutputStream(), System.err, CommandOutput.isJsonAsked(arguments))
                    .error(failure);
            return failure.status();
        }
    }

    /** Gives up on a process that is stopped or stuck. */
    private static final class Deadline extends Thread {
        private final SocketChannel channel;

        Deadline(SocketChannel channel) {
            super("deadline");
            this.channel = channel;
        }

        @Override
        public void run() {
            try (channel) {
                Thread.sleep(PATIENCE_MILLIS);
            } catch (InterruptedException | IOException e) {
                // The channel is closed either way, which ends the wait for an answer.
            }
        }
    }
}
