package dev.hasp.client;

import dev.hasp.api.org.Member;
import java.util.List;

/** Decides, before a write and on the writing thread, which new readers a vault is encrypted for. */
@FunctionalInterface
public interface ReaderCheck {
    /** The default: those whom the caller's own change lets in, and nobody else. */
    ReaderCheck REQUESTED = readers -> readers.requested() ? readers.members() : List.of();

    /**
     * Returns those who may read. The write goes ahead without the others, unless that would take the vault from one of
     * them; then it throws {@link dev.hasp.client.error.NewReadersException}.
     */
    List<Member> approve(NewReaders readers);
}
