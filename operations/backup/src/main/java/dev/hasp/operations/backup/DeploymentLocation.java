package dev.hasp.operations.backup;

import dev.hasp.operations.backup.store.RestoreTarget;
import java.io.IOException;

/** Where the server is that a command means. Opening it starts its stores, if they are Hasp's own and stopped. */
sealed interface DeploymentLocation permits StandaloneLocation, LocalClusterLocation, NamedClusterLocation {
    /** The server must be there already, running or not. */
    Deployment open() throws IOException;

    /** Whether its stores hold data is for {@link RestoreTarget} to say. */
    Deployment openForRestore() throws IOException;
}
