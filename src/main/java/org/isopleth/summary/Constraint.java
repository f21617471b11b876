package org.isopleth.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.isopleth.density.Axis;
import org.isopleth.density.Density1D;
import org.isopleth.density.Marginal;
import org.isopleth.samples.WeightedValues;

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
        WeightedValues samples = marginal.samples();
        LimitFinder finder = new LimitFinder(marginal, density, settings);
        List<Limit> limits = finder.atEachLevel();
        double median = samples.quantiles(0.5)[0];
        double mean = samples.mean();
        boolean meanOutside = limits.stream()
                .anyMatch(limit -> limit.kind() == Limit.Kind.TWO_TAIL
                        && limit.level() > 0.6
                        && (mean < limit.lower() || mean > limit.upper()));
        List<String> warnings = new ArrayList<>(finder.warnings());
        if (meanOutside) {
            warnings.add("its mean lies outside its limits, so they are written about the median.");
        }
        LimitText text = new LimitText(meanOutside ? median : mean, samples.sd(), marginal.kind() == Axis.Kind.INTEGER);
        List<String> latex = IntStream.range(0, limits.size())
                .mapToObj(k -> text.latex(limits.get(k), k == 0))
                .toList();
        return new Constraint(mean, samples.sd(), median, text.centre(), limits, latex, List.copyOf(warnings));
    }
}
