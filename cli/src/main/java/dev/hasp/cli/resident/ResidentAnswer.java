package dev.hasp.cli.resident;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;

/** What a command printed, and its exit status. A call is declined by closing its connection without one. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record ResidentAnswer(int status, byte[] err, byte[] out) {
    static ResidentAnswer readFrom(DataInputStream in) throws IOException {
        return new ResidentAnswer(in.readInt(), readBytes(in), readBytes(in));
    }

    void writeTo(DataOutputStream target) throws IOException {
        target.writeInt(status);
        target.writeInt(err.length);
        target.write(err);
        target.writeInt(out.length);
        target.write(out);
        target.flush();
    }

    private static byte[] readBytes(DataInputStream in) throws IOException {
        byte[] bytes = new byte[in.readInt()];
        in.readFully(bytes);
        return bytes;
    }
}
