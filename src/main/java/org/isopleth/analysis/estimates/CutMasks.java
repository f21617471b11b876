package org.isopleth.analysis.estimates;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.isopleth.analysis.context.AnalysisContext;
import org.isopleth.analysis.context.ColumnView;
import org.isopleth.analysis.context.DerivedKey;
import org.isopleth.analysis.context.RowsKey;
import org.isopleth.density.GridAxis;
import org.isopleth.density.Marginal;
import org.isopleth.density.PriorMask;
import org.isopleth.samples.Bounds;

/**
 * Makes the prior masks for those edges of a run's cuts that its bounds do not already describe: holes, slants and
 * curves.
 */
record CutMasks(AnalysisContext context, Marginals marginals) {
    private static final int PROBES_ON_A_LINE = 512;
    private static final int PROBES_ON_A_SIDE = 48;

    private record MaskKey(RowsKey base, List<MarginalKey> axes) implements DerivedKey<PriorMask> {}

    /** Returns the mask for one parameter or two. */
    PriorMask of(List<String> names) {
        if (context.edited().cuts().isEmpty()) {
            return PriorMask.EVERYWHERE;
        }
        var key = new MaskKey(
                context.rowsKey(), names.stream().map(marginals::key).toList());
        return context.cached(String.join(" and ", names), key, () -> find(names), 0);
    }

    private PriorMask find(List<String> names) {
        List<ColumnView.Varying> axes =
                names.stream().map(context.view()::varying).toList();
        Predicate<double[]> region = context.edited()
                .cuts()
                .region(axes.stream().map(ColumnView.Varying::ownName).toList());
        boolean pair = axes.size() > 1;
        ColumnView.Varying first = axes.get(0);
        ColumnView.Varying last = axes.get(axes.size() - 1);
        DoubleUnaryOperator storedX = toStored(first.factor(), first.inLog());
        DoubleUnaryOperator storedY = toStored(last.factor(), last.inLog());
        PriorMask mask = (x, y) -> region.test(
                pair
                        ? new double[] {storedX.applyAsDouble(x), storedY.applyAsDouble(y)}
                        : new double[] {storedX.applyAsDouble(x)});
        double[] across = probes(names.get(0), pair ? PROBES_ON_A_SIDE : PROBES_ON_A_LINE);
        double[] up = pair ? probes(names.get(1), PROBES_ON_A_SIDE) : new double[1];
        boolean excludesAny =
                Arrays.stream(up).anyMatch(y -> Arrays.stream(across).anyMatch(x -> !mask.allows(x, y)));
        return excludesAny ? mask : PriorMask.EVERYWHERE;
    }

    /** A cut is written for the values as they are stored. */
    private static DoubleUnaryOperator toStored(double factor, boolean inLog) {
        return value -> (inLog ? Math.pow(10, value) : value) / factor;
    }

    private double[] probes(String name, int count) {
        Marginal marginal = marginals.of(name);
        Bounds bounds = context.parameter(name).bounds();
        double lower = Math.max(marginal.range().lower(), bounds.lower());
        double upper = Math.min(marginal.range().upper(), bounds.upper());
        return IntStream.range(0, count)
                .mapToDouble(k -> lower + (upper - lower) * (k + 0.5) / count)
                .map(value -> marginal.kind() == GridAxis.Kind.INTEGER ? Math.rint(value) : value)
                .toArray();
    }
}
