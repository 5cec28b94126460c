package dev.hasp.bench;

import dev.hasp.bench.load.Pace;
import dev.hasp.bench.report.Protocol;
import dev.hasp.bench.report.Shape;
import dev.hasp.bench.report.Workload;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What one run measures.
 *
 * @param padlocServer the command that starts Padloc's server, if one is set
 */
record Plan(
        Set<Part> parts,
        Set<Shape> shapes,
        Set<Protocol> protocols,
        List<Workload> workloads,
        Pace pace,
        Optional<String> padlocServer) {

    boolean has(Part part) {
        return parts.contains(part);
    }

    boolean loads(Shape shape) {
        return has(Part.LOAD) && shapes.contains(shape);
    }

    boolean speaks(Protocol protocol) {
        return has(Part.LOAD) && protocols.contains(protocol);
    }
}
