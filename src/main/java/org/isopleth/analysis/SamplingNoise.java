package org.isopleth.analysis;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.isopleth.density.Density1D;
import org.isopleth.density.Density2D;
import org.isopleth.density.DensityReplicates;
import org.isopleth.diagnostics.HalfSamples;
import org.isopleth.diagnostics.MeanErrors;
import org.isopleth.diagnostics.SplitChains;
import org.isopleth.summary.Constraint;
import org.isopleth.summary.ContourLevels;
import org.isopleth.summary.LimitErrors;

/**
 * How much an analysis's limits, curves and contours would change in another run of the same length. The noise in
 * a density is always measured with the standard estimator, since the adaptive one would take too long to repeat.
 */
public record SamplingNoise(Analysis analysis) {
    private static final int BATCHES_1D = 32;
    /** Each costs as much as the density did, and a band needs no great precision. */
    private static final int BATCHES_2D = 16;

    /** One standard deviation at each point of a 1D density: as it is, and over its peak. */
    public record Band(double[] ofDensity, double[] ofRelative) {}

    /** For each level, the sd at each grid point of the density's height above that level's contour. */
    public record ContourBands(List<double[][]> byLevel) {}

    /** For the mean of any quantity over the rows that have these weights. */
    public MeanErrors ofMeans(double[] weights) {
        return analysis.isChain() ? MeanErrors.ofChains(splitChains(weights)) : MeanErrors.ofIndependent(weights);
    }

    /** Shared by all the columns that have a value in every row. */
    SplitChains splitChains(double[] weights) {
        Supplier<SplitChains> compute =
                () -> new SplitChains(weights, analysis.samples().chainStarts(), analysis.repeats());
        return weights == analysis.samples().weights()
                ? analysis.results()
                        .get(
                                analysis.name(),
                                analysis.results().rowsKey(),
                                SplitChains.class,
                                compute,
                                2L * weights.length)
                : compute.get();
    }

    LimitErrors ofLimits(String name, Constraint constraint) {
        Supplier<LimitErrors> compute = () -> LimitErrors.of(
                constraint,
                analysis.marginal(name),
                analysis.density(name),
                ofMeans(analysis.column(name).weights()),
                () -> replicas(name, analysis.density(name)));
        List<Object> key = List.of(
                new SingleDensity(analysis, name).key(), analysis.settings().limits());
        return analysis.results().get(name, key, LimitErrors.class, compute, 0);
    }

    public Band band(String name) {
        SingleDensity single = new SingleDensity(analysis, name);
        Density1D density = single.standard();
        Supplier<Band> compute = () -> {
            List<Density1D> replicas = replicas(name, density);
            double peak = density.peak();
            double[] plain = new double[density.values().length];
            double[] relative = new double[plain.length];
            for (Density1D replica : replicas) {
                double ownPeak = replica.peak();
                for (int i = 0; i < plain.length; i++) {
                    plain[i] += Math.pow((replica.values()[i] - density.values()[i]) / peak, 2);
                    relative[i] += Math.pow(replica.values()[i] / ownPeak - density.values()[i] / peak, 2);
                }
            }
            int count = Math.max(1, replicas.size());
            Arrays.setAll(plain, i -> peak * Math.sqrt(plain[i] / count));
            Arrays.setAll(relative, i -> Math.sqrt(relative[i] / count));
            return new Band(plain, relative);
        };
        return analysis.results().get(name, single.standardKey(), Band.class, compute, 2L * density.values().length);
    }

    public ContourBands bands(String x, String y, List<Double> levels) {
        Density2D density = new JointDensity(analysis, x, y).standard();
        long size = (long) levels.size() * density.x().size() * density.y().size();
        return analysis.results()
                .get(
                        x + " and " + y,
                        List.of(new JointDensity(analysis, x, y).key(), levels),
                        ContourBands.class,
                        () -> findBands(x, y, density, levels),
                        size);
    }

    private ContourBands findBands(String x, String y, Density2D density, List<Double> levels) {
        DensityReplicates replicas = DensityReplicates.of(
                analysis.marginal(x),
                analysis.marginal(y),
                density,
                analysis.settings().kernel2D(),
                new CutMasks(analysis).of(List.of(x, y)));
        double[] heights = ContourLevels.of(density, levels);
        double unit = Arrays.stream(heights).max().orElseThrow();
        double[][][] squares =
                new double[levels.size()][density.y().size()][density.x().size()];
        int count = 0;
        Iterator<double[][]> each = replicas.with(
                        halves(BATCHES_2D, List.of(x, y)), analysis.column(x).weightsSharedWith(analysis.column(y)))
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
        double replicates = Math.max(1, count);
        Arrays.stream(squares)
                .flatMap(Arrays::stream)
                .forEach(row -> Arrays.setAll(row, i -> unit * Math.sqrt(row[i] / replicates)));
        return new ContourBands(List.of(squares));
    }

    /** They scatter about a density as the standard estimates from halves of the samples do about theirs. */
    private List<Density1D> replicas(String name, Density1D about) {
        SingleDensity single = new SingleDensity(analysis, name);
        double[] standard = single.standard().values();
        return single.replicas(1)
                .with(halves(BATCHES_1D, List.of(name)), analysis.column(name).weights())
                .map(values ->
                        about.withValues(about.adaptive() ? carried(values[0], standard, about.values()) : values[0]))
                .toList();
    }

    private static double[] carried(double[] replica, double[] from, double[] to) {
        return IntStream.range(0, to.length)
                .mapToDouble(i -> Math.max(0, to[i] + replica[i] - from[i]))
                .toArray();
    }

    private HalfSamples halves(int batches, List<String> names) {
        int rows = analysis.samples().rows();
        double effective = names.stream()
                .mapToDouble(name -> analysis.correlation(name).effectiveSamples())
                .min()
                .orElseThrow();
        return analysis.isChain()
                ? HalfSamples.ofChains(rows, batches, effective)
                : HalfSamples.ofIndependent(rows, batches);
    }
}
