package dev.hasp.cli.agent.kv;

import java.util.List;

/** A refusal, with the status and the {@code errors} that the caller gets. It holds no value of a secret. */
public final class KvException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int status;

    public KvException(int status, String reason) {
        super(reason, null, false, false);
        this.status = status;
    }

    /** Clients know a missing secret by its having no errors at all. */
    public static KvException notFound() {
        return new KvException(404, "");
    }

    public static KvException permissionDenied(String reason) {
        return new KvException(403, "permission denied: " + reason);
    }

    /** Not 501, so that no client or proxy takes it for an outage. */
    public static KvException unsupported(String reason) {
        return new KvException(405, "unsupported operation: " + reason);
    }

    public int status() {
        return status;
    }

    public List<String> errors() {
        String reason = String.valueOf(getMessage());
        return reason.isEmpty() ? List.of() : List.of(reason);
    }
}
