package dev.hasp.testkit;

import static dev.hasp.testkit.RawLogin.RANDOM;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.invite.Invite;
import dev.hasp.api.invite.NewInvite;
import dev.hasp.api.invite.NewInvites;
import dev.hasp.api.invite.SentInvites;
import dev.hasp.api.json.Timestamps;
import dev.hasp.api.org.Grant;
import dev.hasp.api.org.MemberChange.AdmitMember;
import dev.hasp.api.org.MemberKeys;
import dev.hasp.api.org.MemberSignature;
import dev.hasp.api.org.MemberStatus;
import dev.hasp.api.org.NewOrg;
import dev.hasp.api.org.Org;
import dev.hasp.api.org.OrgChange;
import dev.hasp.api.org.OrgChanges;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.org.OwnChange.SetKeys;
import dev.hasp.api.org.Role;
import dev.hasp.api.org.VaultChange.CreateVault;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultId;
import dev.hasp.crypto.AesKey;
import dev.hasp.crypto.Password;
import dev.hasp.crypto.Pbkdf2Params;
import dev.hasp.crypto.Recipient;
import dev.hasp.crypto.RsaPrivateKey;
import dev.hasp.crypto.SharedContainer;
import dev.hasp.crypto.SimpleContainer;
import dev.hasp.crypto.chain.MemberClaim;
import dev.hasp.crypto.chain.OrgClaim;
import dev.hasp.crypto.invite.InviteKey;
import dev.hasp.crypto.invite.InviteSecret;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** An organization as one owner runs it with bare calls. Whatever names no caller is done by that owner. */
public record RawOrg(OrgId id, RawMember owner, RsaPrivateKey key) {
    /** The secret of every invite. */
    public static final Password SECRET = InviteSecret.generate(RANDOM);

    private static final RsaPrivateKey FIRST_KEY = RsaPrivateKey.generate(RANDOM);
    private static final AesKey INVITES_KEY = AesKey.generate(RANDOM);

    public static RawOrg create() {
        return create(RawMember.signUp(), "Acme");
    }

    public static RawOrg create(RawMember owner, String name) {
        RawOrg org = withoutKeys(owner, name);
        org.apply(org.setKeys());
        return org;
    }

    public static RawOrg withoutKeys(RawMember owner, String name) {
        Org org = owner.send(owner.call("POST", "/v1/orgs").once().json(new NewOrg(name)))
                .as(Org.class);
        return new RawOrg(org.id(), owner, FIRST_KEY);
    }

    /** The server knows of this key once {@link #setKeys} is applied. */
    public RawOrg withNewKey(RawMember newOwner) {
        return new RawOrg(id, newOwner, RsaPrivateKey.generate(RANDOM));
    }

    public String path() {
        return "/v1/orgs/" + id;
    }

    public Org read() {
        return seenBy(owner);
    }

    public Org seenBy(RawMember member) {
        return member.get(path()).as(Org.class);
    }

    /** Waits until the news of a recovery, or of its undoing, has reached the organization. */
    public void await(RawMember member, MemberStatus status) {
        Eventually.until(
                member.email() + " to be " + status,
                () -> read().member(member.id()).orElseThrow().status() == status);
    }

    /** Not yet signed. */
    public Call changes(Revision seen, boolean force, OrgChange... changes) {
        return owner.call("POST", path() + "/changes").ifMatch(seen).json(new OrgChanges(List.of(changes), force));
    }

    public Answer change(RawMember by, OrgChange... changes) {
        return by.send(changes(seenBy(by).revision(), false, changes));
    }

    public Org apply(OrgChange... changes) {
        return change(owner, changes).as(Org.class);
    }

    public Answer delete(RawMember by) {
        return by.send(by.call("DELETE", path()).ifMatch(seenBy(by).revision()));
    }

    public SetKeys setKeys() {
        MemberKeys own = new MemberKeys(
                owner.key().publicKey().der(),
                sign(owner, Role.OWNER),
                new OrgClaim(id.toString(), key.publicKey()).sign(owner.signingKey()));
        return new SetKeys(key.publicKey(), secretsFor(owner), own);
    }

    public SharedContainer secretsFor(RawMember... owners) {
        return SharedContainer.seal(
                Stream.of(owners).map(RawMember::recipient).toList(), key.der().reveal(), RANDOM);
    }

    public MemberSignature sign(RawMember member, Role role) {
        Instant now = ServerUnderTest.current().now();
        MemberClaim claim = new MemberClaim(
                member.id().toString(),
                member.email().text(),
                role.number(),
                member.key().publicKey(),
                Timestamps.format(now));
        return new MemberSignature(claim.sign(key, RANDOM), now);
    }

    public NewInvite offer(String address, Duration lifetime) {
        Pbkdf2Params params = Pbkdf2Params.generate(10, RANDOM);
        return new NewInvite(
                new EmailAddress(address),
                ServerUnderTest.current().now().plus(lifetime),
                params,
                SimpleContainer.seal(INVITES_KEY, SECRET.reveal().getBytes(UTF_8), RANDOM),
                InviteKey.derive(SECRET, params).sign(new OrgClaim(id.toString(), key.publicKey())));
    }

    /** Not yet signed. */
    public Call invites(String... addresses) {
        List<NewInvite> offers = Stream.of(addresses)
                .map(address -> offer(address, Duration.ofHours(12)))
                .toList();
        return owner.call("POST", "/v1/invites").once().json(new NewInvites(id, key.publicKey(), offers));
    }

    public Invite invite(String address) {
        return owner.send(invites(address)).as(SentInvites.class).invites().get(0);
    }

    public Invite invite(RawMember member) {
        return invite(member.email().text());
    }

    /** Runs the exchange up to the change that ends it. */
    public AdmitMember admission(RawMember member, Role role) {
        return new AdmitMember(ServerUnderTest.current().acceptedInvite(this, member), role, sign(member, role));
    }

    public RawMember admit(RawMember member, Role role) {
        apply(admission(member, role));
        return member;
    }

    public RawMember newMember(Role role) {
        return admit(RawMember.signUp(), role);
    }

    /** A vault that these members may write. */
    public VaultId newVault(String name, RawMember... writers) {
        List<Grant> grants = Stream.of(writers)
                .map(writer -> new Grant(writer.grantee(), true))
                .toList();
        return apply(new CreateVault(name, grants)).vaults().stream()
                .filter(vault -> vault.name().equals(name))
                .findFirst()
                .orElseThrow()
                .id();
    }

    /** Writes on top of the newest version, for the writer and these others. */
    public Answer write(RawMember by, VaultId vault, String text, RawMember... others) {
        Answer head = by.read(vault);
        List<Recipient> readers = Stream.concat(Stream.of(by), Stream.of(others))
                .map(RawMember::recipient)
                .toList();
        return by.write(vault, head.status() < 400 ? head.revision() : Revision.NONE, read().revision(), readers, text);
    }
}
