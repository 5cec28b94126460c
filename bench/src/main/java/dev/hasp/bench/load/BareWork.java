package dev.hasp.bench.load;

import dev.hasp.bench.report.ClientProtocol;
import dev.hasp.bench.report.ServerShape;
import dev.hasp.bench.report.Workload;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.HmacKey;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.function.IntSupplier;
import org.bouncycastle.crypto.agreement.srp.SRP6StandardGroups;

/** Times, in this JVM, the work that no server of Hasp's design can leave out. What is in doubt is left out here. */
public final class BareWork {

    private static final BigInteger N = SRP6StandardGroups.rfc5054_4096.getN();
    private static final BigInteger G = SRP6StandardGroups.rfc5054_4096.getG();
    private static final BigInteger VERIFIER = G.modPow(exponent(), N);
    private static final Bytes VAULT = Bytes.random(NativeLoad.VAULT_BYTES, TimedHttpClient.RANDOM);
    private static final String ENCODED = VAULT.toBase64();
    private static final byte[] ENCODED_BYTES = VAULT.toBase64Ascii();
    private static final HmacKey KEY = HmacKey.generate(TimedHttpClient.RANDOM);
    private static final int HEAD_BYTES = 300;
    private static final Duration SAMPLE = Duration.ofMillis(40);
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    /** Takes each result, so that the compiler can leave no work out. */
    @SuppressWarnings("UnusedVariable")
    private static volatile int sink;

    private BareWork() {}

    /** Milliseconds of CPU for one operation's cryptography and encoding. */
    public static double arithmeticMillis(ClientProtocol protocol, Workload workload) {
        boolean padloc = protocol == ClientProtocol.PADLOC;
        return switch (workload) {
            case LOGIN -> millis(BareWork::srp);
            // A native answer's digest could be stored with the vault.
            case READ ->
                padloc ? millis(() -> KEY.signParts(VAULT.toBase64Ascii()).length()) : 0;
            case WRITE ->
                millis(padloc ? BareWork::padlocWrite : () -> VAULT.sha256().length());
            case SYNC, SESSIONS, SHARED, CONTEND -> 0;
        };
    }

    /**
     * Milliseconds of CPU for moving one operation's bytes. For each call, a process answers one peer and asks one, which is
     * both ends of an exchange. In the cluster the gateway and a service do so.
     */
    public static double socketMillis(ServerShape shape, ClientProtocol protocol, Workload workload) {
        int bytes = workload == Workload.READ || workload == Workload.WRITE ? NativeLoad.VAULT_BYTES : HEAD_BYTES;
        try (ServerSocketChannel listener =
                        ServerSocketChannel.open().bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
                SocketChannel near = SocketChannel.open(listener.getLocalAddress());
                SocketChannel far = listener.accept()) {
            near.socket().setTcpNoDelay(true);
            far.socket().setTcpNoDelay(true);
            near.configureBlocking(false);
            far.configureBlocking(false);
            ByteBuffer sent = ByteBuffer.allocateDirect(bytes);
            ByteBuffer received = ByteBuffer.allocateDirect(bytes);
            double exchange = millis(() -> move(near, far, sent.clear().limit(HEAD_BYTES), received.clear())
                    + move(far, near, sent.clear(), received.clear()));
            return exchange * workload.calls(protocol) * (shape == ServerShape.CLUSTER ? 2 : 1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** g^b, v^u and (A·v^u)^b, in the 4096-bit group with exponents of 256 bits. */
    private static int srp() {
        BigInteger b = exponent();
        return G.modPow(b, N)
                .multiply(VERIFIER.modPow(exponent(), N))
                .modPow(b, N)
                .signum();
    }

    /** The request is signed and must be decoded, and the signed answer repeats the vault. */
    private static int padlocWrite() {
        return KEY.signParts(ENCODED_BYTES).length()
                + Bytes.fromBase64(ENCODED).length()
                + KEY.signParts(ENCODED_BYTES).length();
    }

    /** One thread does both ends, so waking another is not counted. */
    private static int move(SocketChannel from, SocketChannel to, ByteBuffer sent, ByteBuffer received) {
        try {
            while (received.position() < sent.limit()) {
                from.write(sent);
                to.read(received);
            }
            return received.position();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The least of three samples, since a floor must err low. */
    private static double millis(IntSupplier work) {
        double least = Double.MAX_VALUE;
        for (int sample = 0; sample < 3; sample++) {
            long end = System.nanoTime() + SAMPLE.toNanos();
            long start = THREADS.getCurrentThreadCpuTime();
            int count = 0;
            do {
                sink = work.getAsInt();
                count++;
            } while (System.nanoTime() - end < 0);
            least = Math.min(least, (THREADS.getCurrentThreadCpuTime() - start) / 1e6 / count);
        }
        return least;
    }

    private static BigInteger exponent() {
        return new BigInteger(256, TimedHttpClient.RANDOM);
    }
}
