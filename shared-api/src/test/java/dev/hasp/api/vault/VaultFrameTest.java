package dev.hasp.api.vault;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hasp.api.json.BadJsonException;
import dev.hasp.api.json.Json;
import dev.hasp.crypto.Recipient;
import dev.hasp.crypto.RsaPrivateKey;
import dev.hasp.crypto.SharedContainer;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VaultFrameTest {
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final RsaPrivateKey KEY = RsaPrivateKey.generate(RANDOM);
    private static final SharedContainer EMPTY = seal("");

    @ParameterizedTest
    @ValueSource(strings = {"", "the items"})
    void aFrameIsTheLengthTheHeaderAndTheCiphertext(String plaintext) {
        SharedContainer container = seal(plaintext);
        byte[] header = Json.write(VaultHeader.of(container));
        byte[] frame = frameOf(container);

        assertThat(ByteBuffer.wrap(frame).getInt()).isEqualTo(header.length);
        assertThat(frame)
                .hasSize(4 + header.length + plaintext.length() + 16)
                .containsSequence(header)
                .endsWith(container.encryptedData().toArray());
        assertThat(VaultFrame.header(frame)).isEqualTo(VaultHeader.of(container));
        assertThat(VaultFrame.container(frame).open("ada", KEY)).isEqualTo(plaintext.getBytes(UTF_8));
    }

    @Test
    void aFrameCutShortOfItsTagIsRefused() {
        byte[] frame = frameOf(EMPTY);
        for (int length = 0; length < frame.length; length++) {
            byte[] cut = Arrays.copyOf(frame, length);
            assertThatIllegalArgumentException().isThrownBy(() -> VaultFrame.header(cut));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, -1, Integer.MIN_VALUE, Integer.MAX_VALUE, VaultFrame.MAX_HEADER_BYTES + 1})
    void anImpossibleLengthIsRefused(int length) {
        byte[] frame = ByteBuffer.allocate(VaultFrame.MAX_HEADER_BYTES + 100)
                .putInt(length)
                .array();

        assertThatIllegalArgumentException()
                .isThrownBy(() -> VaultFrame.container(frame))
                .withMessageStartingWith("the header's length is");
    }

    @Test
    void aHeaderIsReadAsStrictlyAsAnyJson() {
        byte[] frame =
                ByteBuffer.allocate(22).putInt(2).put("{}".getBytes(UTF_8)).array();

        assertThatThrownBy(() -> VaultFrame.header(frame))
                .isInstanceOf(BadJsonException.class)
                .hasMessage("keyParams is missing");
    }

    private static SharedContainer seal(String plaintext) {
        return SharedContainer.seal(List.of(new Recipient("ada", KEY.publicKey())), plaintext.getBytes(UTF_8), RANDOM);
    }

    private static byte[] frameOf(SharedContainer container) {
        return VaultFrame.write(VaultHeader.of(container), container.encryptedData());
    }
}
