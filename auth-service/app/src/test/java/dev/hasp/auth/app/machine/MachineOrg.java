package dev.hasp.auth.app.machine;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.login.NewSession;
import dev.hasp.api.machine.MachineDirectory;
import dev.hasp.api.machine.MachineHandshake;
import dev.hasp.api.machine.MachineHandshakeRequest;
import dev.hasp.api.machine.MachineProof;
import dev.hasp.api.machine.Machines;
import dev.hasp.api.machine.NewToken;
import dev.hasp.api.machine.Ownership;
import dev.hasp.api.machine.TokenId;
import dev.hasp.api.machine.TokenInfo;
import dev.hasp.api.org.Member;
import dev.hasp.api.org.MemberKeys;
import dev.hasp.api.org.MemberSignature;
import dev.hasp.api.org.MemberStatus;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.org.Role;
import dev.hasp.api.session.Caller;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.Password;
import dev.hasp.crypto.PasswordContainer;
import dev.hasp.crypto.Pbkdf2Params;
import dev.hasp.crypto.RsaPrivateKey;
import dev.hasp.crypto.UnstretchedKeys;
import dev.hasp.crypto.chain.TokenClaim;
import dev.hasp.crypto.srp.SrpClient;
import dev.hasp.crypto.srp.SrpVerifier;
import dev.hasp.service.context.Steps;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.RawFactors;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawUser;
import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;

/** Stands in for org-service, with one organization of one owner and one machine. It also makes that machine's calls. */
final class MachineOrg implements MachineDirectory {
    static final Password SECRET = Password.of("a token's secret");
    static final RsaPrivateKey KEY = RsaPrivateKey.generate(RawLogin.RANDOM);

    private static final Pbkdf2Params LOGIN = UnstretchedKeys.params("login");
    private static final SrpVerifier VERIFIER = SrpVerifier.of(SECRET, LOGIN);
    private static final PasswordContainer SEALED =
            PasswordContainer.seal(UnstretchedKeys.key(SECRET, "keys"), new byte[1], RawLogin.RANDOM);

    final OrgId id = new OrgId(UUID.randomUUID());
    final AccountId machine = Machines.id(id, KEY.publicKey());
    final RawUser owner = RawUser.signUp();

    volatile Optional<MemberStatus> status = Optional.of(MemberStatus.ACTIVE);
    volatile Optional<Ownership> ownership =
            Optional.of(new Ownership(1, owner.account().publicKey().der()));

    @Override
    public Uni<Void> authorizeTokens(Caller caller, OrgId org) {
        return Steps.require(
                org.equals(id) && caller.account().equals(owner.account().id()),
                () -> ErrorCode.NOT_FOUND.because("there is no such organization"));
    }

    @Override
    public Uni<Ownership> authorizeIssuing(Caller caller, OrgId org) {
        return authorizeTokens(caller, org).replaceWith(ownership::orElseThrow);
    }

    @Override
    public Uni<Optional<Ownership>> findOwnership(OrgId org, AccountId account) {
        return Uni.createFrom().item(ownership);
    }

    @Override
    public Uni<Boolean> hasOwnerLeft(OrgId org) {
        return Uni.createFrom().item(ownership.isEmpty());
    }

    /** Only a client checks the signatures. */
    @Override
    public Uni<Optional<Member>> findMachine(OrgId org, AccountId asked) {
        var signature = new MemberSignature(Bytes.of(new byte[256]), Instant.EPOCH);
        var keys = new MemberKeys(KEY.publicKey().der(), signature, Bytes.of(new byte[32]));
        return Uni.createFrom()
                .item(status.filter(any -> asked.equals(machine))
                        .map(present ->
                                new Member(machine, Machines.address("job"), "job", Role.MEMBER, present, keys)));
    }

    @Override
    public Uni<MachineIds> goneAmong(MachineIds machines) {
        return Uni.createFrom()
                .item(new MachineIds(machines.ids().stream()
                        .filter(one -> one.equals(machine) && status.isEmpty())
                        .toList()));
    }

    NewToken newToken(Instant expires, RsaPrivateKey signer) {
        Bytes proof = new TokenClaim(VERIFIER).sign(signer, RawLogin.RANDOM);
        return new NewToken(id, machine, "deploy", expires, VERIFIER, SEALED, proof);
    }

    Answer write(String method, String path, Object body) {
        return new RawFactors(owner).write(method, "/v1/machine-tokens" + path, body);
    }

    TokenId token(Instant expires) {
        return write("POST", "", newToken(expires, KEY)).as(TokenInfo.class).id();
    }

    Answer start(TokenId token) {
        return owner.login().post("/v1/machine-handshakes", new MachineHandshakeRequest(token));
    }

    Answer prove(MachineHandshake handshake, Password secret) {
        return prove(handshake, answer(handshake, secret));
    }

    Answer tryLogIn(TokenId token) {
        return prove(start(token).as(MachineHandshake.class), SECRET);
    }

    /** Only its session is the machine's. */
    RawUser logIn(TokenId token) {
        MachineHandshake handshake = start(token).as(MachineHandshake.class);
        SrpClient srp = answer(handshake, SECRET);
        NewSession opened = prove(handshake, srp).as(NewSession.class);
        return new RawUser(
                owner.login(),
                owner.account(),
                owner.device(),
                opened.session().id(),
                srp.finish(opened.serverProof()).orElseThrow());
    }

    private Answer prove(MachineHandshake handshake, SrpClient srp) {
        return owner.login()
                .post("/v1/machine-handshakes/proof", new MachineProof(handshake.id(), srp.publicValue(), srp.proof()));
    }

    private static SrpClient answer(MachineHandshake handshake, Password secret) {
        return SrpClient.answer(secret, LOGIN, handshake.serverValue(), RawLogin.RANDOM);
    }
}
