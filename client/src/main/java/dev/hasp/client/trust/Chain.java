package dev.hasp.client.trust;

import static java.util.Objects.requireNonNull;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.json.Timestamps;
import dev.hasp.api.org.Member;
import dev.hasp.api.org.MemberKeys;
import dev.hasp.api.org.MemberStatus;
import dev.hasp.api.org.Org;
import dev.hasp.api.org.Role;
import dev.hasp.api.resource.Names;
import dev.hasp.client.error.RefusedException;
import dev.hasp.client.error.UntrustedException;
import dev.hasp.crypto.Recipient;
import dev.hasp.crypto.RsaPublicKey;
import dev.hasp.crypto.chain.MemberClaim;
import dev.hasp.crypto.chain.OrgClaim;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.Collectors;

/** An organization whose key the caller has verified with their own HMAC key. Its members are verified on demand. */
public final class Chain {
    private final Org org;
    private final RsaPublicKey key;
    private final Roll roll;

    private Chain(Org org, RsaPublicKey key, Roll roll) {
        this.org = org;
        this.key = key;
        this.roll = roll;
    }

    /**
     * Verifies the key and the caller's own record, then pins them. That record is signed and not void, so the server
     * cannot have a {@code minMemberUpdated} pinned that is later than an owner's signature.
     *
     * @throws UntrustedException if a link fails, or the organization has gone back on what was pinned
     */
    public static Chain verify(Org org, Identity me, Pins pins) {
        return verify(org, me, pins, MemberStatus.ACTIVE);
    }

    /** The same, for a caller who is expected to have this status. */
    public static Chain verify(Org org, Identity me, Pins pins, MemberStatus expected) {
        Member own = org.member(me.id()).orElseThrow(() -> lie(org, "does not list you as a member"));
        if (own.status() != expected) {
            throw new RefusedException(
                    ErrorCode.SUSPENDED, "Your membership of \"" + Names.oneLine(org.name()) + "\" is suspended");
        }
        RsaPublicKey key = org.publicKey();
        MemberKeys keys = own.keys();
        if (key == null
                || keys == null
                || !new OrgClaim(org.id().toString(), key).isSignedBy(me.signingKey(), keys.orgSignature())) {
            throw lie(org, "has a key that is not the one you vouched for");
        }
        pins.checkNotRetired(org.id(), key);
        if (org.members().stream().map(Member::accountId).distinct().count()
                < org.members().size()) {
            throw lie(org, "lists a member twice");
        }
        var chain = new Chain(org, key, pins.roll(org.id()));
        if (org.minMemberUpdated().isBefore(pins.floor(org.id()))) {
            throw chain.rolledBack(pins.floor(org.id()));
        }
        if (!chain.recipient(own).publicKey().equals(me.publicKey())) {
            throw lie(org, "has another key than yours for " + own.email());
        }
        pins.pin(org.id(), key, org.minMemberUpdated());
        return chain;
    }

    public Org org() {
        return org;
    }

    public RsaPublicKey key() {
        return key;
    }

    /** Whether the organization vouches, today, for this member's id, address, role and key. Status is not signed. */
    public boolean verifies(Member member) {
        return !roll.hasDeparted(member)
                && signedAt(member)
                        .filter(time -> !time.isBefore(org.minMemberUpdated()))
                        .isPresent();
    }

    /** @throws UntrustedException naming the member, unless they verify */
    public Recipient recipient(Member member) {
        if (!verifies(member)) {
            throw new UntrustedException("The member " + member.email() + " of \"" + Names.oneLine(org.name())
                    + "\" fails verification: " + flaw(member));
        }
        return new Recipient(
                member.accountId().toString(),
                RsaPublicKey.fromDer(requireNonNull(member.keys()).publicKey()));
    }

    /** The date of the member's signature if it is genuine, void or not. */
    public Optional<Instant> signedAt(Member member) {
        MemberKeys keys = member.keys();
        if (keys == null) {
            return Optional.empty();
        }
        Instant updated = keys.signature().updated();
        try {
            MemberClaim claim = claim(
                    member.accountId(), member.email(), member.role(), RsaPublicKey.fromDer(keys.publicKey()), updated);
            return claim.isSignedBy(key, keys.signature().value()) ? Optional.of(updated) : Optional.empty();
        } catch (IllegalArgumentException noKey) {
            return Optional.empty();
        }
    }

    static MemberClaim claim(AccountId id, EmailAddress email, Role role, RsaPublicKey key, Instant updated) {
        return new MemberClaim(id.toString(), email.text(), role.number(), key, Timestamps.format(updated));
    }

    private String flaw(Member member) {
        if (signedAt(member).isEmpty()) {
            return "the organization has not signed this record";
        }
        return roll.hasDeparted(member)
                ? "this device has seen them leave, and this is their record from before"
                : "their signature was voided, as when someone is removed";
    }

    private UntrustedException rolledBack(Instant floor) {
        String restored = org.members().stream()
                .filter(member -> member.status() == MemberStatus.ACTIVE)
                .filter(member -> signedAt(member).filter(floor::isAfter).isPresent())
                .map(member -> member.email().text())
                .limit(20)
                .collect(Collectors.joining(", "));
        return lie(
                org,
                "has gone back to before a removal that this device has seen"
                        + (restored.isEmpty() ? "" : ", with void signatures for " + restored));
    }

    private static UntrustedException lie(Org org, String what) {
        return new UntrustedException("The organization \"" + Names.oneLine(org.name()) + "\" " + what);
    }
}
