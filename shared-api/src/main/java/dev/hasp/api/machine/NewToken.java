package dev.hasp.api.machine;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.resource.Names;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.PasswordContainer;
import dev.hasp.crypto.srp.SrpVerifier;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What the server keeps in place of a token.
 *
 * @param expires absent for a token that lasts until it is revoked
 * @param secrets the machine's keys, under the token
 * @param proof the machine's signature over the verifier
 */
public record NewToken(
        OrgId org,
        AccountId machine,
        String description,
        @Nullable Instant expires,
        SrpVerifier verifier,
        PasswordContainer secrets,
        Bytes proof) {
    public NewToken {
        Names.check("description", description, 0);
    }
}
