package org.isopleth.diagnostics;

import java.util.List;
import java.util.stream.Stream;
import org.isopleth.samples.WeightedValues;

/**
 * The tests of one parameter's chains that are quick enough to run beside every result, and the R̂ that converged chains
 * of this shape could reach.
 *
 * @param rHatLimit what R̂ is judged against
 * @param disagreement the scatter of the halves over the most that the limit allows; above 1, R̂ probably fails
 * @param effectiveSamples close to the smaller of the bulk and the tail ESS
 * @param meanVariance the variance that a converged chain's mean would have, over the variance within it
 * @param offset how the chains differ, if each is steady on its own
 */
public record ChainScreen(
        double rHatLimit,
        double disagreement,
        double effectiveSamples,
        double meanVariance,
        Offset offset,
        Start start,
        List<OutlierChain> outliers) {
    /** The threshold of Vehtari et al. (2021), which is meant for four chains and a few parameters. */
    public static final double USUAL_R_HAT = 1.01;

    public static final double ENOUGH_SAMPLES = 400;

    /** Chains with a higher R̂ last under about three correlation times, so they have not forgotten their starts. */
    private static final double MAX_R_HAT = 1.5;
    /** A few chains whose R̂ is beyond both of these would lack effective samples anyway. */
    private static final double MAX_R_HAT_OF_FEW = 1.05;

    private static final double MAX_RATIO_OF_FEW = 3;
    /** Allows for means of halves that are not Gaussian, up to the share of the variance below. */
    private static final double MARGIN = 0.3;

    private static final double MAX_MARGIN = 0.05;
    /** Chains are steady if they differ this many times more, in variance, than their own halves do or should. */
    private static final double STEADY = 10;

    /** A lasting difference between chains. It does not shrink as they run on. */
    public enum Offset {
        NONE,
        PLACE,
        WIDTH
    }

    /** How the first rows differ from the later ones, beyond chance. The worst comes last. */
    public enum Start {
        EVEN,
        UNEVEN,
        FAR
    }

    /**
     * Screens a column.
     *
     * @param cells made with the column's own weights
     * @param parameters how many the run has, since each is a chance to fail
     */
    public static ChainScreen of(WeightedValues column, int[] chainStarts, ChainCells cells, int parameters) {
        if (cells.isEmpty()) {
            return new ChainScreen(USUAL_R_HAT, 0, 0, 1, Offset.NONE, Start.EVEN, List.of());
        }
        CellScores scores = CellScores.of(column.column(), cells);
        CellSeries bulk = scores.bulk();
        CellSeries folded = scores.folded();
        Variogram ofBulk = new Variogram(bulk, 0);
        Variogram ofFolded = new Variogram(folded, 0);
        double sigmas = ChanceLimits.sigmas(2.0 * parameters);
        double limit = Math.max(rHatLimit(bulk, ofBulk, sigmas), rHatLimit(folded, ofFolded, sigmas));
        double meanVariance = Math.min(
                Math.min(ofBulk.varianceOfMean(bulk.length()) / bulk.variance(), bulk.chains() / ENOUGH_SAMPLES), 0.5);
        return new ChainScreen(
                limit,
                Math.max(disagreement(bulk, limit), disagreement(folded, limit)),
                // With no variance in the bins, only the exact tests can tell.
                bulk.varies()
                        ? Stream.of(bulk, scores.lower(), scores.upper())
                                .mapToDouble(CellSeries::effectiveSamples)
                                .min()
                                .orElseThrow()
                        : 0,
                bulk.varies() ? meanVariance / (1 - meanVariance) : 0,
                hasOffset(bulk, ofBulk) && disagreement(bulk, limit) > 1
                        ? Offset.PLACE
                        : hasOffset(folded, ofFolded) && disagreement(bulk, limit) <= 1 ? Offset.WIDTH : Offset.NONE,
                FarStart.arrival(column, chainStarts, parameters) > 0
                        ? Start.FAR
                        : Settling.isUneven(scores, parameters) ? Start.UNEVEN : Start.EVEN,
                new OutlierSearch(column, cells, bulk, ofBulk, parameters).outliers());
    }

    /**
     * In a converged run the means of the halves scatter as the correlation within chains predicts, times a ratio F. A
     * run that is too short is held to what one with just enough samples would give.
     */
    private static double rHatLimit(CellSeries series, Variogram variogram, double sigmas) {
        double share = 2 * series.chains() / ENOUGH_SAMPLES;
        double most = (series.variance() - series.between()) * share / Math.max(0, 1 - share);
        double byChance = Math.min(variogram.varianceOfMean(series.length() / 2), most)
                * ChanceLimits.varianceRatio(2 * series.effectiveChains() - 1, variogram.degreesOfFreedom(), sigmas);
        double limit = Math.min(
                series.rHatWith(byChance + Math.min(MARGIN * byChance, MAX_MARGIN * series.variance())),
                Math.max(MAX_R_HAT_OF_FEW, series.rHatWith(MAX_RATIO_OF_FEW * most)));
        // It is rounded as it is printed.
        return limit > USUAL_R_HAT && Double.isFinite(limit)
                ? Math.min(MAX_R_HAT, Math.ceil(1000 * limit) / 1000)
                : USUAL_R_HAT;
    }

    private static double disagreement(CellSeries series, double limit) {
        double least = Math.pow(series.rHatWith(0), 2);
        return series.varies() ? (Math.pow(series.rHatWith(series.between()), 2) - least) / (limit * limit - least) : 0;
    }

    private static boolean hasOffset(CellSeries series, Variogram variogram) {
        double own = Math.max(series.betweenOwnHalves(), variogram.varianceOfMean(series.length() / 2));
        return series.varies() && variogram.levelsOff() && series.between() > STEADY * own;
    }
}
