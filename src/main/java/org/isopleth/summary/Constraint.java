package org.isopleth.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.isopleth.density.Density1D;
import org.isopleth.density.Marginal;

/**
 * What the samples say about one parameter.
 *
 * @param mean for a periodic parameter, with its peak in one piece; so are {@code sd} and {@code median}
 * @param centre what two-tail limits are written about: the mean, or the median if the mean lies outside them
 * @param latex one for each limit
 */
public record Constraint(
        double mean,
        double sd,
        double median,
        double centre,
        List<Limit> limits,
        List<String> latex,
        List<String> warnings) {

    public static Constraint of(Marginal marginal, Density1D density, LimitSettings settings) {
        return of(Distribution.sampled(marginal, density), settings);
    }

    /** The same rules for an unbounded distribution that is known exactly. */
    public static Constraint exact(
            Density1D density, double mean, double sd, DoubleUnaryOperator quantileFunction, LimitSettings settings) {
        return of(Distribution.exact(density, mean, sd, quantileFunction), settings);
    }

    private static Constraint of(Distribution distribution, LimitSettings settings) {
        LimitFinder finder = new LimitFinder(distribution, settings);
        List<Limit> limits = finder.atEachLevel();
        double median = distribution.quantiles().apply(new double[] {0.5})[0];
        double mean = distribution.mean();
        boolean meanOutside = limits.stream()
                .anyMatch(limit -> limit.kind() == Limit.Kind.TWO_TAIL
                        && limit.level() > 0.6
                        && (mean < limit.lower() || mean > limit.upper()));
        List<String> warnings = new ArrayList<>(finder.warnings());
        if (meanOutside) {
            warnings.add("its mean lies outside its limits, so they are written about the median.");
        }
        LimitText text = new LimitText(meanOutside ? median : mean, distribution.sd(), distribution.isInteger());
        List<String> latex = IntStream.range(0, limits.size())
                .mapToObj(k -> text.latex(limits.get(k), k == 0))
                .toList();
        return new Constraint(mean, distribution.sd(), median, text.centre(), limits, latex, List.copyOf(warnings));
    }
}
