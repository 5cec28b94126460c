package dev.hasp.bench;

import dev.hasp.bench.load.LoadSettings;
import dev.hasp.bench.report.ClientProtocol;
import dev.hasp.bench.report.ServerShape;
import dev.hasp.bench.report.Workload;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What one run measures.
 *
 * @param padlocServer the command that starts Padloc's server, if it is to be measured
 */
record BenchPlan(
        Set<BenchPart> parts,
        Set<ServerShape> shapes,
        Set<ClientProtocol> protocols,
        List<Workload> workloads,
        LoadSettings pace,
        Optional<String> padlocServer) {

    boolean has(BenchPart part) {
        return parts.contains(part);
    }

    boolean speaks(ClientProtocol protocol) {
        return protocols.contains(protocol);
    }
}
