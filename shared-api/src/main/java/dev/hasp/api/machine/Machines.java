package dev.hasp.api.machine;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.org.OrgId;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.RsaPublicKey;
import dev.hasp.crypto.chain.ClaimParts;
import java.nio.ByteBuffer;
import java.util.UUID;
import java.util.regex.Pattern;

/**
 * What sets a machine apart from a person: its id and its address. The organization signs both, and both survive a
 * Padloc app, which drops every member that it does not know.
 */
public final class Machines {
    private static final String DOMAIN = "@machine.invalid";
    private static final Pattern NAME = Pattern.compile("[a-z0-9][a-z0-9_-]{0,62}");
    private static final int ID_VERSION = 8;

    private Machines() {}

    /**
     * A version 8 UUID, where a person's is of version 4. It is a hash because the owner must know it in order to sign
     * it, and must not be able to choose that of a person or of another organization's machine.
     */
    public static AccountId id(OrgId org, RsaPublicKey key) {
        ByteBuffer hash =
                ByteBuffer.wrap(ClaimParts.join(Bytes.utf8("hasp machine"), Bytes.utf8(org.toString()), key.der())
                        .sha256()
                        .toArray());
        long high = (hash.getLong() & ~0xf000L) | ((long) ID_VERSION << 12);
        long low = (hash.getLong() & (-1L >>> 2)) | Long.MIN_VALUE;
        return new AccountId(new UUID(high, low));
    }

    public static boolean isMachine(AccountId id) {
        return id.uuid().version() == ID_VERSION;
    }

    /** No mail goes to such an address, so no person can prove it theirs. */
    public static boolean isMachine(EmailAddress address) {
        return address.canonical().endsWith(DOMAIN);
    }

    /** @throws IllegalArgumentException if no machine may have this name */
    public static EmailAddress address(String name) {
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException(
                    "a machine's name has 1 to 63 lower-case letters, digits, - and _, and starts with a letter or a digit");
        }
        return new EmailAddress(name + DOMAIN);
    }

    public static String name(EmailAddress address) {
        return address.text().substring(0, address.text().indexOf('@'));
    }
}
