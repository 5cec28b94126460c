package dev.hasp.client;

import dev.hasp.api.org.Member;
import dev.hasp.api.org.SharedVault;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Members whom a write would be the first, as far as this device knows, to encrypt a vault for. Their keys are verified.
 * That they are granted the vault is only the server's word.
 *
 * @param requested whether the caller's own change, such as a grant to their group, lets them in
 */
public record NewReaders(SharedVault vault, List<Member> members, boolean requested) {
    public NewReaders {
        members = List.copyOf(members);
    }

    /** The signed addresses, for display. */
    public String addresses() {
        return members.stream().map(member -> member.email().text()).collect(Collectors.joining(", "));
    }
}
