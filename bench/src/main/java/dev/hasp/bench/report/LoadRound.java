package dev.hasp.bench.report;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A window, with what was measured beside it.
 *
 * @param padlocMillis the same operation's cost at Padloc's server, or NaN
 */
public record LoadRound(WindowFigures window, double padlocMillis, Bare bare) {

    /** Milliseconds for one operation that no implementation can save, beside the stores' own. */
    public record Bare(double arithmeticMillis, double socketMillis) {}

    public static LoadRound alone(WindowFigures window) {
        return new LoadRound(window, Double.NaN, new Bare(Double.NaN, Double.NaN));
    }

    /** Means, so that what happens only now and then, such as a collection of garbage, is paid for. */
    static LoadRound mean(List<LoadRound> rounds) {
        return new LoadRound(
                WindowFigures.together(rounds.stream().map(LoadRound::window).toList()),
                mean(rounds, LoadRound::padlocMillis),
                new Bare(
                        mean(rounds, round -> round.bare.arithmeticMillis),
                        mean(rounds, round -> round.bare.socketMillis)));
    }

    double timesLess() {
        return padlocMillis / window.cost();
    }

    double floorMillis() {
        return window.storeMillis() + bare.arithmeticMillis + bare.socketMillis;
    }

    double timesFloor() {
        return window.cost() / floorMillis();
    }

    private static double mean(List<LoadRound> rounds, ToDoubleFunction<LoadRound> figure) {
        return rounds.stream().mapToDouble(figure).average().orElse(Double.NaN);
    }
}
