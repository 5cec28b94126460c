package dev.hasp.bench.rig;

import dev.hasp.api.account.EmailAddress;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a server's mail ends up. */
public interface Mailbox {

    /** The settings that make Hasp deliver here. */
    Map<String, String> settings();

    /** The text of each mail to the address that no earlier call gave. */
    List<String> takeNew(EmailAddress address) throws IOException;

    /** Waits for the next mail with a code. */
    default String takeCode(EmailAddress address) throws IOException, InterruptedException {
        Pattern code = Pattern.compile("(?m)^ +([0-9]{6})\\s*$");
        long start = System.nanoTime();
        while (System.nanoTime() - start < Duration.ofMinutes(1).toNanos()) {
            for (String text : takeNew(address)) {
                Matcher found = code.matcher(text);
                if (found.find()) {
                    return found.group(1);
                }
            }
            Thread.sleep(50);
        }
        throw new IOException("no code was mailed to " + address);
    }
}
