package org.isopleth.edits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.core.Numbers;
import org.isopleth.diagnostics.EffectiveSamples;
import org.isopleth.formula.Condition;
import org.isopleth.formula.Formula;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Samples;
import org.isopleth.samples.WeightedValues;
import org.isopleth.samples.WholeTurns;

/** Warns of a cut that was written for another turn of an angle than the one in which the angle is stored. */
final class PeriodicCuts {
    private static final double ROUNDING = 1e-4;
    private static final int STEPS_PER_TURN = 3600;
    /** The distance, in periods, of the farthest points that are tried. */
    private static final double FAR = 1e6;
    /** A formula repeats if a whole period changes it by less than this share of its spread. */
    private static final double REPEATS_WITHIN = 0.01;

    private PeriodicCuts() {}

    static List<String> warnings(Samples samples, Condition condition) {
        return samples.parameters().stream()
                .filter(parameter -> condition.uses(parameter.name()))
                .flatMap(parameter -> warning(samples, parameter, condition).stream())
                .toList();
    }

    private static Optional<String> warning(Samples samples, Parameter parameter, Condition condition) {
        String name = parameter.name();
        double[] values = samples.column(samples.indexOf(name));
        if (!parameter.periodic()) {
            // A period that only a setting declares is not known here, so the samples must show it.
            return WeightedValues.ofFinite(values, samples.weights())
                    .flatMap(column -> WholeTurns.withPeakAcross(
                                    column, () -> EffectiveSamples.ofIndependent(column.weights()))
                            .or(() -> WholeTurns.filledBy(column)))
                    .flatMap(turn -> ofNumberOutside(name, turn, condition, "If it is an angle, then to"));
        }
        Bounds period = parameter.bounds();
        if (Arrays.stream(values).anyMatch(value -> isOutside(period, value))) {
            return Optional.of("A cut compares " + name + " as it is stored, and some of its values lie outside its"
                    + " period. To cut it as it is drawn, put this step first: " + wrapStep(name, period));
        }
        return ofNumberOutside(name, period, condition, "To");
    }

    private static Optional<String> ofNumberOutside(String name, Bounds stored, Condition condition, String lead) {
        double[] edges = marginsIn(condition)
                .filter(margin -> margin.names().equals(List.of(name)))
                .flatMapToDouble(margin -> edgesOf(margin, stored))
                .toArray();
        return Arrays.stream(edges)
                .filter(edge -> isOutside(stored, edge))
                .boxed()
                .findFirst()
                .map(edge -> "A cut compares " + name + " with a number outside the range in which it is stored, "
                        + Numbers.brief(stored.lower(), 6) + " to " + Numbers.brief(stored.upper(), 6)
                        + ", and does not go round the circle. " + lead
                        + " cut across the end of that range, put this step first: "
                        + wrapStep(name, turnHolding(edges, stored, edge < stored.lower() ? -1 : 1)));
    }

    private static Stream<Formula> marginsIn(Condition condition) {
        return condition instanceof Condition.Joined joined
                ? joined.parts().stream().flatMap(PeriodicCuts::marginsIn)
                : Stream.of(((Condition.Comparison) condition).margin());
    }

    /** Returns the values at which a margin changes its sign. One that repeats with the period, as a cosine does, has none. */
    private static DoubleStream edgesOf(Formula margin, Bounds stored) {
        ToDoubleFunction<double[]> function = margin.asFunctionOf(margin.names());
        DoubleUnaryOperator at = value -> function.applyAsDouble(new double[] {value});
        double period = stored.width();
        double[] points = IntStream.rangeClosed(-STEPS_PER_TURN, 2 * STEPS_PER_TURN)
                .mapToDouble(k -> stored.lower() + period * k / STEPS_PER_TURN)
                .toArray();
        double[] margins = Arrays.stream(points).map(at).toArray();
        var spread = Arrays.stream(margins).summaryStatistics();
        if (IntStream.range(STEPS_PER_TURN, points.length)
                .allMatch(k -> Math.abs(margins[k] - margins[k - STEPS_PER_TURN])
                        <= REPEATS_WITHIN * (spread.getMax() - spread.getMin()))) {
            return DoubleStream.empty();
        }
        points[0] -= FAR * period;
        points[points.length - 1] += FAR * period;
        List<Double> edges = new ArrayList<>();
        for (int k = 1; k < points.length; k++) {
            double before = at.applyAsDouble(points[k - 1]);
            double after = at.applyAsDouble(points[k]);
            if (before > 0 ? after <= 0 : before <= 0 && after > 0) {
                // The point nearer to the stored range is taken, so that an edge on one of its ends lies inside.
                double near = points[k] <= stored.lower() ? points[k] : points[k - 1];
                edges.add(k == 1 ? points[0] : k == points.length - 1 ? points[k] : near);
            }
        }
        return edges.stream().mapToDouble(Double::doubleValue);
    }

    /** Returns a turn that holds all the edges, moved by half a period where that will do. */
    private static Bounds turnHolding(double[] edges, Bounds stored, int direction) {
        List<Bounds> turns = DoubleStream.of(0.5, 0.25, 0.75, 1, 0.125, 0.875)
                .map(share -> direction * share * stored.width())
                .mapToObj(move -> new Bounds(stored.lower() + move, stored.upper() + move))
                .toList();
        return turns.stream()
                .filter(turn -> Arrays.stream(edges).noneMatch(edge -> isOutside(turn, edge)))
                .findFirst()
                .orElse(turns.get(0));
    }

    private static boolean isOutside(Bounds period, double value) {
        double rounding = ROUNDING * period.width();
        return value < period.lower() - rounding || value > period.upper() + rounding;
    }

    private static String wrapStep(String name, Bounds period) {
        return "wrap " + Formula.quoted(name) + " " + Numbers.exact(period.lower()) + " "
                + Numbers.exact(period.upper());
    }
}
