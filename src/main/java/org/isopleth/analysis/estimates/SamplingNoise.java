package org.isopleth.analysis.estimates;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.analysis.context.AnalysisContext;
import org.isopleth.analysis.context.DerivedKey;
import org.isopleth.density.Density1D;
import org.isopleth.density.Density2D;
import org.isopleth.density.DensityReplicates;
import org.isopleth.density.GridAxis;
import org.isopleth.density.Marginal;
import org.isopleth.diagnostics.HalfSamples;
import org.isopleth.diagnostics.MeanErrors;
import org.isopleth.inference.nested.NestedNoise;
import org.isopleth.summary.ContourLevels;

/**
 * Estimates how much an analysis's limits, curves and contours would change in another run of the same length. The
 * noise in a density is always measured with the standard estimator, since the adaptive one would take too long to
 * repeat.
 */
public final class SamplingNoise {
    private static final int BATCHES_1D = 32;
    /** Each replicate costs as much as the density did, and a band needs no great precision. */
    private static final int BATCHES_2D = 16;

    private final AnalysisContext context;
    private final EffectiveSizes sizes;
    private final Densities1D densities1D;
    private final Densities2D densities2D;

    /** One standard deviation at each point of a 1D density: as it is, and over its peak. */
    public record Band(double[] ofDensity, double[] ofRelative) {}

    /** For each level, the sd at each grid point of the density's height above that level's contour. */
    public record ContourBands(List<double[][]> byLevel) {}

    private record BandKey(Densities1D.DensityKey base) implements DerivedKey<Band> {}

    private record ContourBandsKey(Densities2D.PairKey base, List<Double> levels) implements DerivedKey<ContourBands> {}

    public SamplingNoise(
            AnalysisContext context, EffectiveSizes sizes, Densities1D densities1D, Densities2D densities2D) {
        this.context = context;
        this.sizes = sizes;
        this.densities1D = densities1D;
        this.densities2D = densities2D;
    }

    public Band band(String name) {
        Density1D density = densities1D.kernel(name);
        Supplier<Band> compute = () -> {
            List<Density1D> replicates = replicates(name, density);
            double peak = density.peak();
            double[] plain = new double[density.values().length];
            double[] relative = new double[plain.length];
            for (Density1D replicate : replicates) {
                double ownPeak = replicate.peak();
                for (int i = 0; i < plain.length; i++) {
                    plain[i] += Math.pow((replicate.values()[i] - density.values()[i]) / peak, 2);
                    relative[i] += Math.pow(replicate.values()[i] / ownPeak - density.values()[i] / peak, 2);
                }
            }
            int count = Math.max(1, replicates.size());
            Arrays.setAll(plain, i -> peak * Math.sqrt(plain[i] / count));
            Arrays.setAll(relative, i -> Math.sqrt(relative[i] / count));
            return new Band(plain, relative);
        };
        return context.cached(name, new BandKey(densities1D.key(name)), compute, 2L * density.values().length);
    }

    public ContourBands bands(String x, String y, List<Double> levels) {
        Density2D density = densities2D.standard(x, y);
        long size = (long) levels.size() * density.x().size() * density.y().size();
        return context.cached(
                x + " and " + y,
                new ContourBandsKey(densities2D.key(x, y), levels),
                () -> findBands(x, y, density, levels),
                size);
    }

    private ContourBands findBands(String x, String y, Density2D density, List<Double> levels) {
        DensityReplicates replicates = densities2D.replicates(x, y, density);
        double[] heights = ContourLevels.of(density, levels);
        double unit = Arrays.stream(heights).max().orElseThrow();
        double[][][] squares =
                new double[levels.size()][density.y().size()][density.x().size()];
        int count = 0;
        Iterator<double[][]> each = ofHalves(
                        replicates, BATCHES_2D, List.of(x, y), context.column(x).weightsSharedWith(context.column(y)))
                .iterator();
        for (; each.hasNext(); count++) {
            double[][] values = each.next();
            double[] own = ContourLevels.of(density.withValues(values), levels);
            for (int k = 0; k < own.length; k++) {
                for (int j = 0; j < values.length; j++) {
                    for (int i = 0; i < values[j].length; i++) {
                        double change = (values[j][i] - density.values()[j][i] - own[k] + heights[k]) / unit;
                        squares[k][j][i] += change * change;
                    }
                }
            }
        }
        double divisor = Math.max(1, count);
        Arrays.stream(squares)
                .flatMap(Arrays::stream)
                .forEach(row -> Arrays.setAll(row, i -> unit * Math.sqrt(row[i] / divisor)));
        return new ContourBands(List.of(squares));
    }

    /** Returns replicates that scatter about a density as the standard estimates from half-samples do about theirs. */
    List<Density1D> replicates(String name, Density1D about) {
        double[] standard = densities1D.kernel(name).values();
        return ofHalves(
                        densities1D.replicates(name, 1),
                        BATCHES_1D,
                        List.of(name),
                        context.column(name).weights())
                .map(values ->
                        about.withValues(about.adaptive() ? shifted(values[0], standard, about.values()) : values[0]))
                .toList();
    }

    private static double[] shifted(double[] replicate, double[] from, double[] to) {
        return IntStream.range(0, to.length)
                .mapToDouble(i -> Math.max(0, to[i] + replicate[i] - from[i]))
                .toArray();
    }

    /** Returns the errors of means over rows with these weights. For a nested run they include the noise of the weights. */
    MeanErrors meanErrors(double[] weights) {
        return ofNested(weights).<MeanErrors>map(nested -> nested).orElseGet(() -> sizes.meanErrors(weights));
    }

    /** Returns the error of a parameter's mean over its sd. A periodic one is measured as it is unwrapped. */
    double relativeErrorOfMean(String name, Marginal marginal) {
        return marginal.kind() != GridAxis.Kind.PERIODIC
                        && context.samples().nesting().isEmpty()
                ? sizes.relativeErrorOfMean(name)
                : meanErrors(context.column(name).weights()).inSd(marginal.samples());
    }

    private Optional<NestedNoise> ofNested(double[] weights) {
        return context.samples().nesting().map(nesting -> new NestedNoise(nesting, weights));
    }

    private Stream<double[][]> ofHalves(
            DensityReplicates replicates, int batches, List<String> names, double[] weights) {
        return ofNested(weights)
                .map(nested -> nested.halfSamples(batches).flatMap(half -> replicates.with(half).stream()))
                .orElseGet(() -> replicates.with(halves(batches, names), weights));
    }

    private HalfSamples halves(int batches, List<String> names) {
        int rows = context.samples().rows();
        double effective = names.stream()
                .mapToDouble(name -> sizes.correlation(name).effectiveSamples())
                .min()
                .orElseThrow();
        return context.isChain()
                ? HalfSamples.ofChains(rows, batches, effective)
                : HalfSamples.ofIndependent(rows, batches);
    }
}
