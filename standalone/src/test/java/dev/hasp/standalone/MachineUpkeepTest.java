package dev.hasp.standalone;

import static dev.hasp.standalone.Person.RANDOM;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.account.Account;
import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.json.Timestamps;
import dev.hasp.api.login.NewSession;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.Verification;
import dev.hasp.api.login.VerificationRequest;
import dev.hasp.api.machine.MachineHandshake;
import dev.hasp.api.machine.MachineHandshakeRequest;
import dev.hasp.api.machine.MachineProof;
import dev.hasp.api.machine.Machines;
import dev.hasp.api.machine.NewToken;
import dev.hasp.api.machine.TokenId;
import dev.hasp.api.machine.TokenInfo;
import dev.hasp.api.org.Grantee;
import dev.hasp.api.org.MemberChange;
import dev.hasp.api.org.MemberSignature;
import dev.hasp.api.org.Org;
import dev.hasp.api.org.Role;
import dev.hasp.api.org.VaultChange;
import dev.hasp.api.resource.Deletion;
import dev.hasp.api.vault.VaultId;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.Password;
import dev.hasp.crypto.PasswordContainer;
import dev.hasp.crypto.Pbkdf2Params;
import dev.hasp.crypto.RsaPrivateKey;
import dev.hasp.crypto.UnstretchedKeys;
import dev.hasp.crypto.chain.MemberClaim;
import dev.hasp.crypto.chain.TokenClaim;
import dev.hasp.crypto.srp.SrpClient;
import dev.hasp.crypto.srp.SrpVerifier;
import io.quarkus.test.junit.QuarkusTest;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What becomes of a machine's tokens when its organization changes. */
@QuarkusTest
class MachineUpkeepTest extends InApplication {
    static final RsaPrivateKey KEY = RsaPrivateKey.generate(RANDOM);
    private static final Password SECRET = Password.of("a token's secret");
    private static final Pbkdf2Params LOGIN = UnstretchedKeys.params("login");
    private static final SrpVerifier VERIFIER = SrpVerifier.of(SECRET, LOGIN);
    private static final PasswordContainer SEALED =
            PasswordContainer.seal(UnstretchedKeys.key(SECRET, "keys"), new byte[1], RANDOM);

    private static final String TOKEN = "auth.machine_tokens where id = ?";

    private Person owner;
    private Organization org;
    private AccountId machine;

    @BeforeEach
    void addMachine() throws Exception {
        owner = newPerson().signUp();
        org = new Organization(owner, controls);
        machine = add(org, controls);
    }

    static AccountId add(Organization org, ApplicationControls controls) {
        AccountId machine = Machines.id(org.id, KEY.publicKey());
        var claim = new MemberClaim(
                machine.toString(),
                "job@machine.invalid",
                Role.MEMBER.number(),
                KEY.publicKey(),
                Timestamps.format(controls.now()));
        var signature = new MemberSignature(claim.sign(Organization.KEY, RANDOM), controls.now());
        org.change(new MemberChange.AddMachine("job", KEY.publicKey(), signature, Bytes.random(32, RANDOM), SEALED))
                .as(Org.class);
        return machine;
    }

    @Test
    void aMachineIsExemptFromARequiredFactorAndItsReadIsInTheOrganizationsLog() throws Exception {
        VaultId vault = org.writtenVault();
        org.change(new VaultChange.GrantVault(vault, Grantee.ofMember(machine), false))
                .as(Org.class);
        Person job = logIn(token(null));
        execute("update org.orgs set strong_factor = true where id = '%s'", org.id);

        owner.signed("GET", "/v1/vaults/" + vault, Map.of(), new byte[0]).isRefused(ErrorCode.STRONG_FACTOR_REQUIRED);
        assertThat(job.signed("GET", "/v1/vaults/" + vault, Map.of(), new byte[0])
                        .status())
                .isEqualTo(200);
        assertThat(controls.rows(
                        "vault.audit_log where action = 'vault.read' and actor_id = ? and org_id = ?",
                        machine.uuid(),
                        org.id.uuid()))
                .isOne();
    }

    @Test
    void aSuspendedOrganizationGetsNoTokenFromAnOwnerWhoKeptTheMachinesKey() throws Exception {
        execute("update org.orgs set suspension = '' where id = '%s'", org.id);

        register(null, KEY).isRefused(ErrorCode.ORG_SUSPENDED);
    }

    @Test
    void tokensOfTheFirstReleaseWorkUntilTheirMakerGoesOrIfThatIsUnknownAnyOwner() throws Exception {
        Person other = newPerson().signUp();
        org.change(org.admission(other)).as(Org.class);
        TokenId known = token(null);
        TokenId unknown = token(null);
        // As the migrations leave them.
        execute("update org.members set role = 'OWNER' where account_id = '%s'", other.account.id());
        execute("update org.members set owner_since = default where org_id = '%s'", org.id);
        execute("update auth.machine_tokens set maker_since = default where org_id = '%s'", org.id);
        execute("update auth.machine_tokens set maker_id = null where id = '%s'", unknown);
        Person job = logIn(unknown);

        org.change(new MemberChange.RemoveMember(other.account.id())).as(Org.class);

        job.getAccount().isRefused(ErrorCode.SESSION_ENDED);
        start(owner, unknown).isRefused(ErrorCode.TOKEN_REFUSED);
        logIn(known).getAccount().as(Account.class);
    }

    @Test
    void aRemovedMachinesTokensAreForgotten() throws Exception {
        TokenId token = token(null);
        controls.sweepAfter(Duration.ofHours(2));
        assertThat(controls.rows(TOKEN, token.uuid())).isOne();

        org.change(new MemberChange.RemoveMember(machine)).as(Org.class);
        controls.sweepAfter(MOMENT);
        assertThat(controls.rows(TOKEN, token.uuid())).isZero();
    }

    @Test
    void aDeletedOrganizationsTokensAreKeptUntilItIsPurged() throws Exception {
        TokenId token = token(null);
        org.delete();
        controls.sweepAfter(Deletion.GRACE.minus(MOMENT));
        assertThat(controls.rows(TOKEN, token.uuid())).isOne();

        controls.sweepAfter(Duration.ofHours(1));
        controls.sweepAfter(MOMENT);
        assertThat(controls.rows(TOKEN, token.uuid())).isZero();
    }

    @Test
    void noMailGoesToAMachinesAddress() throws Exception {
        EmailAddress address = Machines.address("job");
        owner.post("/v1/verifications", new VerificationRequest(address, Purpose.SIGNUP, null))
                .as(Verification.class);

        controls.awaitEmptyOutbox();
        assertThat(controls.mailTo(address)).isEmpty();
    }

    private void execute(String statement, Object value) throws SQLException {
        try (Connection database = controls.connect()) {
            database.createStatement().execute(statement.formatted(value));
        }
    }

    private TokenId token(Instant expires) {
        return register(expires, KEY).as(TokenInfo.class).id();
    }

    private Person.Reply register(Instant expires, RsaPrivateKey signer) {
        return register(owner, org, machine, expires, signer);
    }

    static Person.Reply register(
            Person owner, Organization org, AccountId machine, Instant expires, RsaPrivateKey signer) {
        Bytes proof = new TokenClaim(VERIFIER).sign(signer, RANDOM);
        return Organization.once(
                owner,
                "POST",
                "/v1/machine-tokens",
                new NewToken(org.id, machine, "", expires, VERIFIER, SEALED, proof));
    }

    private static Person.Reply start(Person by, TokenId token) {
        return by.post("/v1/machine-handshakes", new MachineHandshakeRequest(token));
    }

    private static SrpClient answer(MachineHandshake handshake, Password secret) {
        return SrpClient.answer(secret, LOGIN, handshake.serverValue(), RANDOM);
    }

    private static Person.Reply prove(Person by, MachineHandshake handshake, SrpClient srp) {
        return by.post(
                "/v1/machine-handshakes/proof", new MachineProof(handshake.id(), srp.publicValue(), srp.proof()));
    }

    private Person logIn(TokenId token) {
        return logIn(newPerson(), token);
    }

    static Person logIn(Person job, TokenId token) {
        MachineHandshake handshake = start(job, token).as(MachineHandshake.class);
        SrpClient srp = answer(handshake, SECRET);
        job.adopt(prove(job, handshake, srp).as(NewSession.class), srp);
        return job;
    }
}
