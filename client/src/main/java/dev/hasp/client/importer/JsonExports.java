package dev.hasp.client.importer;

import dev.hasp.api.json.BadJsonException;
import dev.hasp.api.json.Json;
import dev.hasp.crypto.AesParams;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.DecryptionException;
import dev.hasp.crypto.PasswordContainer;
import dev.hasp.crypto.Pbkdf2Params;

/** Tells the JSON exports apart, and opens an encrypted one. */
final class JsonExports {
    private JsonExports() {}

    static ImportedFile read(DecodedText decoded, ImportOptions options, Archive files) {
        JsonPart root = JsonPart.parse(decoded.text());
        var harvest = new Harvest();
        String format = root.has("encryptedData")
                ? "encrypted " + HaspJson.read(decrypt(root, options), harvest)
                : read(root, files, harvest);
        files.omitUnused(harvest);
        return harvest.finish(format, decoded.charset());
    }

    private static String read(JsonPart root, Archive files, Harvest harvest) {
        if (root.has("accounts")) {
            OnePux.read(root, files, harvest);
            return "1Password 1PUX";
        }
        if (root.has("encrypted") && root.isTrue("encrypted")) {
            throw new ImportException("it is encrypted by Bitwarden; export it there as plain .json");
        }
        if (BitwardenJson.fits(root)) {
            BitwardenJson.read(root, harvest);
            return "Bitwarden JSON";
        }
        return HaspJson.read(root, harvest);
    }

    private static JsonPart decrypt(JsonPart root, ImportOptions options) {
        PasswordContainer container;
        try {
            // Piece by piece, since the ciphertext can be too large to write out and parse once more.
            container = new PasswordContainer(
                    Json.read(root.get("keyParams").node().toString(), Pbkdf2Params.class),
                    Json.read(root.get("encryptionParams").node().toString(), AesParams.class),
                    Bytes.fromBase64(root.text("encryptedData")));
        } catch (BadJsonException | IllegalArgumentException e) {
            throw new ImportException("its encryption is damaged, or is not PBKDF2 with SHA-256 and AES-256-GCM");
        }
        try {
            return JsonPart.parse(
                    DecodedText.of(container.open(options.password().get())).text());
        } catch (DecryptionException e) {
            throw new ImportException("the file's password is wrong, or the file was altered");
        }
    }
}
