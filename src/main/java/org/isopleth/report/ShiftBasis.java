package org.isopleth.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.Posterior;
import org.isopleth.core.Numbers;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.WeightedValues;

/**
 * Two runs as the shift of one parameter is measured between them. A period that only one declares holds for both.
 *
 * @param period infinite if the parameter has none, and NaN if no shift can be measured
 * @param note says that a period was assumed, or why there is no shift
 */
public record ShiftBasis(List<Posterior> runs, double period, Optional<String> note) {
    /** Two periods that differ by less than this share were only rounded. */
    private static final double ROUNDING = 1e-3;

    /** Takes a parameter that varies in both runs. */
    public static ShiftBasis of(Posterior first, Posterior second, String name) {
        List<Posterior> runs = List.of(first, second);
        List<Bounds> declared = runs.stream()
                .map(run -> run.parameter(name))
                .filter(Parameter::periodic)
                .map(Parameter::bounds)
                .toList();
        if (declared.size() == 2) {
            return ofTwoPeriods(
                    runs, name, declared.get(0).width(), declared.get(1).width());
        }
        if (declared.size() == 1) {
            return ofOnePeriod(runs, name, declared.get(0));
        }
        return isUndeclaredAngle(first, name) || isUndeclaredAngle(second, name)
                ? none(
                        runs,
                        name,
                        "it seems to be an angle with a peak across its ends, but is periodic in neither run")
                : new ShiftBasis(runs, Double.POSITIVE_INFINITY, Optional.empty());
    }

    static boolean isUndeclaredAngle(Posterior run, String name) {
        return undeclaredTurn(run, name).isPresent();
    }

    private static Optional<Bounds> undeclaredTurn(Posterior run, String name) {
        return run.sampled().flatMap(analysis -> analysis.undeclaredTurn(name));
    }

    private static ShiftBasis ofTwoPeriods(List<Posterior> runs, String name, double one, double other) {
        double shorter = Math.min(one, other);
        return Math.abs(Math.IEEEremainder(Math.max(one, other), shorter)) <= ROUNDING * shorter
                ? new ShiftBasis(runs, shorter, Optional.empty())
                : none(runs, name, "its period is " + brief(one) + " in one run and " + brief(other) + " in the other");
    }

    private static ShiftBasis ofOnePeriod(List<Posterior> runs, String name, Bounds turn) {
        int plain = runs.get(0).parameter(name).periodic() ? 1 : 0;
        double period = turn.width();
        ShiftBasis asTheyAre = new ShiftBasis(runs, period, Optional.empty());
        Analysis run = runs.get(plain).sampled().orElse(null);
        if (run == null) {
            return asTheyAre;
        }
        WeightedValues column = run.column(name);
        double span = column.max() - column.min();
        Optional<Bounds> own = run.undeclaredTurn(name);
        String misfit = "one run gives it a period of " + brief(period) + ", which the other's samples do not fit";
        if (span > (1 + ROUNDING) * period
                || column.min() < turn.lower() - period
                || column.max() > turn.upper() + period
                || own.filter(found -> Math.abs(found.width() / period - 1) > ROUNDING)
                        .isPresent()) {
            return none(runs, name, misfit);
        }
        if (span < period / 2) { // Samples on so short an arc are in one piece already.
            return asTheyAre;
        }
        Analysis periodic = run.withPeriod(name, own.orElse(turn));
        if (!periodic.parameter(name).periodic()) { // A cut has opened the circle.
            return own.isPresent() ? none(runs, name, misfit) : asTheyAre;
        }
        List<Posterior> both = new ArrayList<>(runs);
        both.set(plain, periodic);
        return new ShiftBasis(
                List.copyOf(both),
                period,
                Optional.of("The shift of " + name + " takes it as periodic in both runs, though only one declares its"
                        + " period of " + brief(period) + "."));
    }

    private static ShiftBasis none(List<Posterior> runs, String name, String reason) {
        return new ShiftBasis(runs, Double.NaN, Optional.of("There is no shift for " + name + ": " + reason + "."));
    }

    private static String brief(double period) {
        return Numbers.brief(period, 6);
    }

    /** Returns the second value less the first, the short way round any period. It is NaN if there is no shift. */
    public double difference(double first, double second) {
        return Math.IEEEremainder(second - first, period);
    }
}
