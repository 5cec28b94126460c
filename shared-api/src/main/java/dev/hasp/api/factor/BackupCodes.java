package dev.hasp.api.factor;

import dev.hasp.api.login.OneTimeCode;
import java.util.List;

/** Codes that each stand in once for a login's factor. They are shown only when they are made. */
public record BackupCodes(List<OneTimeCode> codes) {
    public BackupCodes {
        codes = List.copyOf(codes);
    }
}
