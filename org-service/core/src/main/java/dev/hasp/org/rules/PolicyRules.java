package dev.hasp.org.rules;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.machine.Machines;
import dev.hasp.api.org.OrgPolicy;
import dev.hasp.api.session.Caller;

/** An organization's demand for a second factor stronger than mail. */
public final class PolicyRules {
    private static final String ADVICE =
            "add an authenticator app or a security key, or if you have one, test it on this device";

    private PolicyRules() {}

    /** A machine has no factors, and is let in by its token. */
    public static boolean lacksFactor(OrgPolicy policy, Caller caller) {
        return policy.strongFactor() && !caller.strongFactor() && !Machines.isMachine(caller.account());
    }

    public static void checkFactor(OrgPolicy policy, String orgName, Caller caller) {
        if (lacksFactor(policy, caller)) {
            throw ErrorCode.STRONG_FACTOR_REQUIRED.because(
                    "the organization \"" + orgName + "\" requires a second factor stronger than mail; " + ADVICE);
        }
    }

    public static void checkMaySet(OrgPolicy policy, Caller owner) {
        if (policy.strongFactor() && !owner.strongFactor()) {
            throw ErrorCode.STRONG_FACTOR_REQUIRED.because(
                    "this would lock you out, as your own session has shown no second factor stronger than mail; "
                            + ADVICE);
        }
    }
}
