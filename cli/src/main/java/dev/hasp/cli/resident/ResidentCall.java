package dev.hasp.cli.resident;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/**
 * One command line, with all of its caller's that the result depends on. The thin client loads this class, so it has no
 * lambda: the first one costs a JVM 20 ms.
 *
 * @param settings the installation, and the variables that decide how the server is reached and trusted
 * @param terminals the digits of the standard streams that are terminals
 */
record ResidentCall(Map<String, String> settings, String session, String terminals, List<String> arguments) {
    static final String SESSION = "HASP_SESSION";

    /** The property that names the launcher. That sets it only for a command that the resident process could answer. */
    static final String LAUNCHER = "hasp.launcher";

    /** @param workingFolder the caller's, from which a relative file name starts */
    static ResidentCall of(
            Map<String, String> environment, String workingFolder, String terminals, List<String> arguments)
            throws IOException {
        Map<String, String> settings = new TreeMap<>();
        settings.put("java.home", System.getProperty("java.home"));
        settings.put(LAUNCHER, new File(System.getProperty(LAUNCHER, "")).getCanonicalPath());
        for (Map.Entry<String, String> variable : environment.entrySet()) {
            String name = variable.getKey();
            String value = variable.getValue();
            if (isSetting(name) && !value.isEmpty()) {
                boolean isRelative = name.endsWith("_FILE") && !new File(value).isAbsolute();
                settings.put(name, isRelative ? new File(workingFolder, value).getPath() : value);
            }
        }
        return new ResidentCall(settings, environment.getOrDefault(SESSION, ""), terminals, arguments);
    }

    /** A variable of Hasp's that is not named here counts, so that a new one can at worst cost time. */
    private static boolean isSetting(String name) {
        return switch (name) {
            // The process is its profile's, and no password or code is to stay in its memory.
            case SESSION,
                    "HASP_HOME",
                    "HASP_RESIDENT",
                    "HASP_CALLER_LC_ALL",
                    "HASP_PASSWORD",
                    "HASP_NEW_PASSWORD",
                    "HASP_FILE_PASSWORD",
                    "HASP_RECOVERY_KEY",
                    "HASP_CODE" -> false;
            case "SSL_CERT_FILE", "JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS" -> true;
            default -> name.startsWith("HASP_") || name.toLowerCase(Locale.ROOT).endsWith("_proxy");
        };
    }

    static ResidentCall readFrom(DataInputStream in) throws IOException {
        Map<String, String> settings = new TreeMap<>();
        for (int left = in.readInt(); left > 0; left--) {
            settings.put(in.readUTF(), in.readUTF());
        }
        String session = in.readUTF();
        String terminals = in.readUTF();
        List<String> arguments = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            arguments.add(in.readUTF());
        }
        return new ResidentCall(settings, session, terminals, arguments);
    }

    void writeTo(DataOutputStream out) throws IOException {
        out.writeInt(settings.size());
        for (Map.Entry<String, String> setting : settings.entrySet()) {
            out.writeUTF(setting.getKey());
            out.writeUTF(setting.getValue());
        }
        out.writeUTF(session);
        out.writeUTF(terminals);
        out.writeInt(arguments.size());
        for (String argument : arguments) {
            out.writeUTF(argument);
        }
        out.flush();
    }

    @Override
    public String toString() {
        return "ResidentCall[***]";
    }
}
