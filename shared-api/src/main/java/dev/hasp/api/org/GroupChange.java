package dev.hasp.api.org;

import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.hasp.api.account.AccountId;
import dev.hasp.api.resource.Names;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** A change to a group. */
public sealed interface GroupChange extends OrgChange {

    @Schema
    @JsonTypeName("group.create")
    record CreateGroup(String name) implements GroupChange {
        public CreateGroup {
            Names.check("name", name, 1);
        }
    }

    @Schema
    @JsonTypeName("group.rename")
    record RenameGroup(String group, String name) implements GroupChange {
        public RenameGroup {
            Names.check("name", name, 1);
        }
    }

    @Schema
    @JsonTypeName("group.delete")
    record DeleteGroup(String group) implements GroupChange {}

    @Schema
    @JsonTypeName("group.add-member")
    record AddToGroup(String group, AccountId member) implements GroupChange {}

    @Schema
    @JsonTypeName("group.remove-member")
    record RemoveFromGroup(String group, AccountId member) implements GroupChange {}
}
