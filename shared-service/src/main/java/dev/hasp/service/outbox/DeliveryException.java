package dev.hasp.service.outbox;

/** Why an event could not be delivered. The message is logged, so it must hold no secret. */
public final class DeliveryException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean permanent;

    public DeliveryException(String reason, boolean permanent) {
        super(reason, null, true, false);
        this.permanent = permanent;
    }

    /** Whether trying again would be pointless. */
    public boolean isPermanent() {
        return permanent;
    }
}
