package dev.hasp.systemtests.standalone;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Bytes in which to look for a secret, in each form that a careless program might have written it. */
final class SecretSearch {
    private SecretSearch() {}

    /** Raw, hex in either case, and both base64 alphabets at each of the three offsets inside a longer value. */
    static List<String> forms(byte[] secret) {
        String hex = HexFormat.of().formatHex(secret);
        List<String> forms =
                new ArrayList<>(List.of(new String(secret, ISO_8859_1), hex, hex.toUpperCase(Locale.ROOT)));
        for (int skip = 0; skip < 3; skip++) {
            byte[] whole = Arrays.copyOfRange(secret, skip, secret.length - (secret.length - skip) % 3);
            forms.add(Base64.getEncoder().encodeToString(whole));
            forms.add(Base64.getUrlEncoder().encodeToString(whole));
        }
        return forms;
    }

    /** The files under the folder that hold any form of any of the secrets, by their relative paths. */
    static List<String> find(Path folder, byte[]... secrets) throws IOException {
        List<String> forms = Stream.of(secrets)
                .flatMap(secret -> forms(secret).stream())
                .distinct()
                .toList();
        List<String> found = new ArrayList<>();
        for (Path file : Operator.files(folder)) {
            if (forms.stream().anyMatch(new String(Files.readAllBytes(file), ISO_8859_1)::contains)) {
                found.add(folder.relativize(file).toString());
            }
        }
        return found;
    }
}
