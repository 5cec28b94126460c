package dev.hasp.crypto.invite;

import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.Password;
import java.security.SecureRandom;

/** Makes the secret that an owner reads out to an invitee, such as {@code bakoti-sumado-rinuga-pofalu}. */
public final class InviteSecret {
    // Left out are the letters that a listener could spell in another way: c, q, w, x and y, and e, which is heard as
    // i.
    private static final String CONSONANTS = "bdfghjklmnprstvz";
    private static final String VOWELS = "aiou";
    private static final int SYLLABLES = 12;
    private static final int SYLLABLES_PER_GROUP = 3;

    private InviteSecret() {}

    /** Twelve syllables of 6 bits each: 72 bits. */
    public static Password generate(SecureRandom random) {
        byte[] draws = Bytes.random(SYLLABLES, random).toArray();
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < SYLLABLES; i++) {
            if (i > 0 && i % SYLLABLES_PER_GROUP == 0) {
                text.append('-');
            }
            text.append(CONSONANTS.charAt((draws[i] >> 2) & 0xf)).append(VOWELS.charAt(draws[i] & 0x3));
        }
        return Password.of(text.toString());
    }
}
