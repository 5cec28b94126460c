package dev.hasp.service.keys;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.hasp.crypto.Secret;
import dev.hasp.crypto.file.PrivateFiles;
import dev.hasp.service.startup.StartupException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Server keys as files named {@code <purpose>.<id>.key}, each holding 32 bytes in base64. An id is a four-digit
 * generation and a random part, so ids sort by age and a replacement never takes the id of a lost key. A file that ends in {@code .key.staged} only reads.
 */
public record KeyFolder(Path path) {
    private static final String STAGED = ".staged";

    public KeyRing ring(KeyPurpose purpose, SecureRandom random) {
        List<ServerKey> keys = read(purpose);
        if (keys.isEmpty()) {
            throw new StartupException("The folder " + path + " holds no server key for " + purpose.label() + ".");
        }
        return new KeyRing(keys, readAll(purpose, STAGED), random);
    }

    public List<ServerKey> read(KeyPurpose purpose) {
        return readAll(purpose, "");
    }

    /** Nothing if the file is missing or holds no key. A staged key counts: another replica may have promoted it. */
    public Optional<ServerKey> read(KeyPurpose purpose, String id) {
        Path file = file(purpose, id);
        return readFile(file, id).or(() -> readFile(file.resolveSibling(file.getFileName() + STAGED), id));
    }

    /** Adds a key that is newer than all others of its purpose. It is on disk before this returns. */
    public void create(KeyPurpose purpose, SecureRandom random) {
        add(purpose, generate(purpose, random), false);
    }

    /** A key that is newer than all others of its purpose, not yet stored. */
    public ServerKey generate(KeyPurpose purpose, SecureRandom random) {
        int newest = read(purpose).stream()
                .map(ServerKey::id)
                .filter(id -> id.matches("[0-9]{4}-.*"))
                .mapToInt(id -> Integer.parseInt(id.substring(0, 4)))
                .max()
                .orElse(0);
        return new ServerKey(
                String.format(Locale.ROOT, "%04d-%08x", newest + 1, random.nextInt()), Secret.generate(random));
    }

    public void add(KeyPurpose purpose, ServerKey key, boolean staged) {
        Path file = path.resolve(file(purpose, key.id()).getFileName() + (staged ? STAGED : ""));
        try {
            PrivateFiles.write(file, (key.secret().revealBase64() + "\n").getBytes(US_ASCII));
        } catch (IOException e) {
            throw new StartupException("The server key " + file + " cannot be written: " + e, e);
        }
    }

    /** Puts every staged key to use. */
    public void promote() throws IOException {
        for (KeyPurpose purpose : KeyPurpose.values()) {
            for (ServerKey key : readAll(purpose, STAGED)) {
                Path file = file(purpose, key.id());
                Files.move(file.resolveSibling(file.getFileName() + STAGED), file);
            }
        }
    }

    private List<ServerKey> readAll(KeyPurpose purpose, String suffix) {
        if (!Files.isDirectory(path)) {
            return List.of();
        }
        Pattern name = Pattern.compile(purpose.label() + "\\.([0-9a-z-]+)" + Pattern.quote(".key" + suffix));
        try (Stream<Path> files = Files.list(path)) {
            return files.map(file -> name.matcher(file.getFileName().toString()))
                    .filter(Matcher::matches)
                    .flatMap(match -> readFile(path.resolve(match.group()), match.group(1)).stream())
                    .toList();
        } catch (IOException e) {
            throw new StartupException("The key folder " + path + " cannot be read: " + e, e);
        }
    }

    private static Optional<ServerKey> readFile(Path file, String id) {
        try {
            Secret secret = Secret.fromBase64(new String(Files.readAllBytes(file), US_ASCII).strip());
            return secret.length() == 32 ? Optional.of(new ServerKey(id, secret)) : Optional.empty();
        } catch (NoSuchFileException | IllegalArgumentException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw new StartupException("The server key " + file + " cannot be read: " + e, e);
        }
    }

    /** Takes a wrong file out of use without destroying it: it may be another server's key. */
    public void setAside(KeyPurpose purpose, String id) {
        Path file = file(purpose, id);
        try {
            if (Files.exists(file)) {
                Files.move(file, file.resolveSibling(file.getFileName() + ".wrong"));
            }
        } catch (IOException e) {
            throw new StartupException("The server key " + file + " cannot be set aside: " + e, e);
        }
    }

    public Path file(KeyPurpose purpose, String id) {
        return path.resolve(purpose.label() + "." + id + ".key");
    }
}
