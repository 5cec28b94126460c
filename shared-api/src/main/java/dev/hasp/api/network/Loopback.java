package dev.hasp.api.network;

import java.util.Locale;
import java.util.regex.Pattern;

/** Tells this machine's own addresses from those that cross a network. */
public final class Loopback {
    private static final Pattern HOSTS = Pattern.compile("localhost|127(\\.[0-9]{1,3}){3}|\\[?(::1|(0:){7}1)]?");

    private Loopback() {}

    /** It asks no name server, whose answer could change, so any name but {@code localhost} is another host. */
    public static boolean includes(String host) {
        return HOSTS.matcher(host.toLowerCase(Locale.ROOT)).matches();
    }
}
