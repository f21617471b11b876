package org.isopleth.analysis.estimates;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.isopleth.analysis.context.AnalysisContext;
import org.isopleth.analysis.context.DerivedKey;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.core.Numbers;
import org.isopleth.density.DensityHistogram;
import org.isopleth.density.GridAxis;
import org.isopleth.density.Marginal;
import org.isopleth.density.Range;
import org.isopleth.density.RangeFinder;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Samples;
import org.isopleth.samples.WeightedValues;

/** The range, scale and quantiles of each parameter of an analysis. All density estimates start from these. */
public final class Marginals {
    private final AnalysisContext context;
    private final double rangeConfidence;
    private final OptionalDouble rangeContour;

    private record QuantilesKey(MarginalKey base, List<Double> fractions) implements DerivedKey<double[]> {}

    public Marginals(AnalysisContext context) {
        this.context = context;
        rangeConfidence = context.settings().number(Setting.RANGE_CONFIDENCE);
        rangeContour = context.settings().rangeContour();
    }

    public Marginal of(String name) {
        MarginalKey key = key(name);
        Samples samples = context.samples();
        Supplier<Marginal> compute = () -> RangeFinder.describe(
                context.parameter(name),
                samples.parameters().get(samples.indexOf(name)).bounds(),
                context.column(name),
                key.rangeConfidence(),
                key.rangeContour().stream()
                        .mapToObj(level -> LikelihoodRegion.along(context.column(name), samples, level))
                        .findFirst());
        // A marginal keeps its weights alive, and its column or a jittered copy.
        return context.cached(name, key, compute, 2L * samples.rows());
    }

    public double[] quantiles(String name, double... fractions) {
        var key = new QuantilesKey(key(name), Arrays.stream(fractions).boxed().toList());
        return context.cached(name, key, () -> of(name).samples().quantiles(fractions), fractions.length)
                .clone();
    }

    /** Returns the samples with no smoothing, over their range. An integer parameter has a bar for each value. */
    public DensityHistogram histogram(String name, int bins) {
        return DensityHistogram.of(of(name), bins);
    }

    /** Returns the reason why a parameter cannot be shown as its logarithm, or empty if it can. */
    public Optional<String> whyNoLogarithm(String name) {
        double min = context.column(name).min();
        if (context.parameter(name).periodic()) {
            return Optional.of("it is periodic");
        }
        if (min <= 0) {
            return Optional.of("its values go down to " + Numbers.brief(min, 4));
        }
        return min == Math.rint(min) && of(name).kind() == GridAxis.Kind.INTEGER
                ? Optional.of("it takes only a few whole values")
                : Optional.empty();
    }

    /** Returns the bounds that are active, and any others that every sample obeys. */
    Bounds obeyedBounds(String name) {
        Marginal marginal = of(name);
        if (marginal.kind() == GridAxis.Kind.INTEGER) {
            return Bounds.NONE;
        }
        Range range = marginal.range();
        Bounds declared = context.parameter(name).bounds();
        WeightedValues samples = marginal.samples();
        return new Bounds(
                range.lowerBounded()
                        ? range.lower()
                        : samples.min() >= declared.lower() ? declared.lower() : Double.NEGATIVE_INFINITY,
                range.upperBounded()
                        ? range.upper()
                        : samples.max() <= declared.upper() ? declared.upper() : Double.POSITIVE_INFINITY);
    }

    MarginalKey key(String name) {
        Parameter parameter = context.parameter(name);
        return new MarginalKey(
                context.columnKey(name), parameter.bounds(), parameter.periodic(), rangeConfidence, rangeContour);
    }
}
