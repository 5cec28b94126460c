package dev.hasp.bench.rig;

import dev.hasp.api.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The options of a JVM in a pod, read from {@code deploy/} so that the benchmark cannot drift from it. */
final class ImageOptions {

    private ImageOptions() {}

    static List<String> of(Path checkout) throws IOException {
        List<String> entryPoint =
                List.of(Json.read(find(checkout.resolve("deploy/Dockerfile"), "ENTRYPOINT (\\[.*])"), String[].class));
        List<String> options = new ArrayList<>(entryPoint.subList(1, entryPoint.indexOf("-jar")));
        // The JVM would see the pod's limit, and below 2 GB choose this collector.
        Path pod = checkout.resolve("deploy/k8s/base/process/deployment.yaml");
        options.add("-XX:MaxRAM=" + find(pod, "limits: \\{memory: ([0-9]+[MG])i}"));
        if (options.stream().noneMatch(option -> option.matches("-XX:\\+Use.*GC"))) {
            options.add("-XX:+UseSerialGC");
        }
        return options;
    }

    private static String find(Path file, String pattern) throws IOException {
        Matcher found = Pattern.compile(pattern).matcher(Files.readString(file));
        if (!found.find()) {
            throw new IOException(file + " has nothing like " + pattern);
        }
        return found.group(1);
    }
}
