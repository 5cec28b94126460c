package dev.hasp.systemtests.padloc;

import static dev.hasp.systemtests.padloc.Wire.as;
import static dev.hasp.systemtests.padloc.Wire.assertRefused;
import static dev.hasp.systemtests.padloc.Wire.object;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hasp.api.account.AccountId;
import dev.hasp.api.invite.Acceptance;
import dev.hasp.api.invite.InviteId;
import dev.hasp.api.org.Grantee;
import dev.hasp.api.org.Role;
import dev.hasp.api.vault.VaultId;
import dev.hasp.client.Organization;
import dev.hasp.client.SentInvite;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.client.item.Field;
import dev.hasp.client.item.Item;
import dev.hasp.client.item.ItemDraft;
import dev.hasp.client.trust.Pins;
import dev.hasp.testkit.AtOnce;
import dev.hasp.testkit.Eventually;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Ada has a Padloc app, and Sam the SDK. */
class PadlocSharingTest {

    private final App ada = App.signUp();

    @Test
    void anAppInvitesAnSdkUserAndTheyWriteOneVault() {
        AppOrg org = AppOrg.create(ada);
        Organization sams = org.admit(App.sdkUser());
        VaultId vault = org.share();
        JsonNode sam = org.read().at("/members/1");
        ada.call("updateVault", ada.adding("From Ada", ada.call("getVault", vault), sam));
        JsonNode seen = ada.call("getVault", vault);
        assertThat(seen.at("/org/revision")).isEqualTo(org.read().get("revision"));

        sams.vaults().open(vault).add(ItemDraft.of("From Sam", Field.password("1")));
        assertThat(org.read().at("/vaults/0/revision")).isNotEqualTo(seen.get("revision"));
        assertRefused("merge_conflict", () -> ada.call("updateVault", ada.adding("Late", seen, sam)));
        JsonNode merged = ada.call("updateVault", ada.adding("Late", ada.call("getVault", vault), sam));
        assertThat(org.read().at("/vaults/0/revision")).isEqualTo(merged.get("revision"));
        assertThat(sams.vaults().open(vault).items())
                .extracting(Item::name)
                .containsExactly("From Ada", "From Sam", "Late");

        org.edit(copy -> copy.withArray("members").remove(1));
        assertRefused("merge_conflict", () -> ada.call("updateVault", ada.adding("For Sam too", merged, sam)));
        org.edit(copy -> copy.put("name", "Renamed"));
        assertThat(org.read().at("/vaults/0/revision")).isNotEqualTo(merged.get("revision"));
        assertThat(ada.call("getVault", vault).at("/org/name").asText()).isEqualTo("Renamed");
    }

    @Test
    void anAppThatHasANewAddressIsNeverShownItsMembershipUnderTheOldOne() {
        AppOrg org = AppOrg.create(ada);
        String address = App.SERVER.newAddress();
        String token = new App(address).prove("change_email");
        // So that each replica of org-service has just looked the session up.
        AtOnce.run(4, reader -> org.read());

        ada.call("changeEmail", object("email", address, "authToken", token));

        JsonNode shown = Eventually.get("the organization", () -> {
            try {
                return Optional.of(org.read());
            } catch (Wire.Refusal refusal) {
                assertThat(refusal.code).isEqualTo("failed_connection");
                return Optional.empty();
            }
        });
        assertThat(shown.at("/members/0/email").asText()).isEqualTo(address);
    }

    @Test
    void anSdkOwnerInvitesAnAppWhichGetsOnlyAMembersRights() {
        Organization sams = App.sdkUser().createOrganization("Acme");
        VaultId vault = sams.vaults().create("Ops").id();
        sams.vaults().open(vault).add(ItemDraft.of("router", Field.password("1")));
        SentInvite sent = sams.invites().send(ada.email.toUpperCase(Locale.ROOT));

        JsonNode listed = ada.call("getAuthInfo").at("/invites/0");
        ObjectNode invite =
                (ObjectNode) ada.call("getInvite", object("org", listed.get("orgId"), "id", listed.get("id")));
        assertThat(invite.get("email").asText()).isEqualTo(ada.email);
        assertThat(invite.has("encryptedData")).isFalse();
        Acceptance acceptance = AppOrg.EXCHANGE.accept(sent.invite(), sent.secret(), ada.identity(), new Pins());
        ObjectNode invitee =
                object("accountId", ada.id(), "name", "Ada", "email", ada.email, "signature", acceptance.proof());
        ada.call("acceptInvite", invite.set("invitee", invitee.setAll((ObjectNode) Wire.tree(acceptance))));
        sams.invites().confirm(List.of(sent.invite().id()));
        assertRefused("not_found", () -> ada.call("getVault", vault));
        sams.vaults().grant(vault, Grantee.ofMember(ada.id()), false);

        JsonNode content = ada.call("getVault", vault);
        assertThat(ada.names(content)).containsExactly("router");
        assertRefused("insufficient_permissions", () -> ada.call("updateVault", ada.adding("mine", content)));
        assertRefused("insufficient_permissions", () -> ada.call("deleteVault", vault));
        assertRefused(
                "insufficient_permissions",
                () -> new AppOrg(ada, sams.id())
                        .edit(org -> ((ObjectNode) org.at("/members/1/vaults/0")).put("readonly", false)));
        sams.members().suspend(ada.id(), false);
        assertRefused("insufficient_permissions", () -> ada.call("getVault", vault));
    }

    @Test
    void aSecondOwnerKeepsTheirKeysTheirInvitesAndTheOrganization() {
        AppOrg org = AppOrg.create(ada);
        UnlockedAccount sam = App.sdkUser();
        Organization sams = org.admit(sam);
        ada.inSdk(App.PASSWORD)
                .organization(org.id())
                .members()
                .setRole(sam.details().id(), Role.OWNER, false);

        ObjectNode beforeTheInvite = org.read();
        SentInvite sent = sams.invites().send(App.SERVER.newAddress());
        assertRefused("merge_conflict", () -> ada.call("updateOrg", beforeTheInvite));
        assertThat(assertRefused("bad_request", () -> org.edit(org::sealForOwner)))
                .contains(sam.details().email().text(), "only one owner");
        JsonNode renamed = org.edit(copy -> copy.put("name", "Renamed"));
        assertThat(as(renamed.at("/members/0/accountId"), AccountId.class)).isEqualTo(ada.id());

        ada.call("deleteAccount");
        assertThat(sams.invites().show(sent.invite().id()).secret()).isEqualTo(sent.secret());
    }

    @Test
    void anEditIsWholeOrNothingAndAnOwnersAccountTakesItsOrganization() {
        AppOrg org = AppOrg.create(ada);
        InviteId invite = org.invite(App.SERVER.newAddress());
        JsonNode before = org.read();
        ObjectNode group = object("name", "Ops", "members", List.of(), "vaults", List.of());

        assertRefused(
                "bad_request",
                () -> org.edit(copy -> {
                    copy.put("name", "Renamed").putArray("invites");
                    copy.withArray("groups").add(group).add(group);
                }));
        assertThat(org.read()).isEqualTo(before);
        assertThat(as(before.at("/invites/0/id"), InviteId.class)).isEqualTo(invite);
        AppOrg foreign = AppOrg.create(App.signUp());
        assertThat(assertRefused("bad_request", () -> foreign.edit(copy -> copy.set("invites", before.get("invites")))))
                .contains("id is taken");
        assertThat(org.edit(copy -> copy.putArray("invites")).get("invites")).isEmpty();

        UnlockedAccount sam = App.sdkUser();
        org.admit(sam);
        ada.call("deleteAccount");
        assertThat(sam.memberships()).isEmpty();
    }
}
