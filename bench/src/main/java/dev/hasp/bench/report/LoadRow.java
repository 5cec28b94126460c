package dev.hasp.bench.report;

import java.util.Comparator;

/** One workload, in one protocol, at one server. */
public record LoadRow(ServerShape shape, ClientProtocol protocol, Workload workload) {

    static final Comparator<LoadRow> ORDER = Comparator.comparing(LoadRow::shape)
            .thenComparing(LoadRow::protocol)
            .thenComparing(LoadRow::workload);

    @Override
    public String toString() {
        return shape.title() + ", " + protocol.title() + ", " + workload.word();
    }
}
