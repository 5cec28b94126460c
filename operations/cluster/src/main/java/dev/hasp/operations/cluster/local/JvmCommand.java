package dev.hasp.operations.cluster.local;

import dev.hasp.crypto.file.PrivateFiles;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Java processes tuned for a small machine that runs many of them: quick to start, with small heaps. */
final class JvmCommand {
    private static final List<String> FLAGS = List.of(
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-Xms64m",
            "-XX:MetaspaceSize=128m",
            "-XX:-UsePerfData",
            "-XX:+ExitOnOutOfMemoryError",
            "-Dfile.encoding=UTF-8");

    /**
     * Brings the optimizing compiler back for the hottest code alone. Without it, SRP and the RSA of the services' tokens
     * are several times slower. Arithmetic compiles well without a profile, so no code pays for gathering one.
     */
    static final List<String> FOR_ARITHMETIC = List.of(
            "-XX:TieredStopAtLevel=4",
            "-XX:Tier4InvocationThreshold=100000",
            "-XX:Tier4MinInvocationThreshold=20000",
            "-XX:Tier4CompileThreshold=300000",
            "-XX:Tier4BackEdgeThreshold=400000",
            "-XX:+UnlockDiagnosticVMOptions",
            "-XX:-C1ProfileCalls",
            "-XX:-C1ProfileBranches",
            "-XX:-C1ProfileCheckcasts");

    private JvmCommand() {}

    /** The process gets the caller's {@code JAVA_OPTS}, and none of the caller's {@code HASP_} variables. */
    static ProcessBuilder command(ClusterFolder folder, String name, int heapMegabytes, String... arguments)
            throws IOException {
        Path temporary = folder.root().resolve("tmp").resolve(name);
        PrivateFiles.createFolder(temporary);
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.add(ProcessMarkers.forJava(folder, name));
        command.addAll(FLAGS);
        command.addAll(List.of("-Xmx" + heapMegabytes + "m", "-Djava.io.tmpdir=" + temporary));
        Pattern.compile("\\S+")
                .matcher(System.getenv().getOrDefault("JAVA_OPTS", ""))
                .results()
                .forEach(option -> command.add(option.group()));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().keySet().removeIf(variable -> variable.startsWith("HASP_"));
        return builder;
    }

    /** This tool's jar, whose manifest names its libraries, Kafka's broker among them. */
    static Path toolJar() {
        try {
            return Path.of(JvmCommand.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    static Path checkout() {
        return toolJar().resolve("../../../..").normalize();
    }
}
