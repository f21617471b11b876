package org.isopleth.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isopleth.samples.WeightedValues;

/**
 * Finds the chains that are stuck or somewhere else, in one parameter. The scores of the ranks say whether a difference
 * is beyond chance, since they are Gaussian whatever the posterior is. The values themselves then say whether it is
 * large.
 */
final class OutlierSearch {
    private static final double STUCK_SPREAD = 0.25;
    /** A healthy chain may spend a while in a narrow part of the posterior, so part of one must be narrower. */
    private static final double STUCK_SPREAD_OF_PART = 0.12;
    /** A stuck chain fills a range of ranks of its own, so its scores spread more than its values do. */
    private static final double STUCK_SPREAD_OF_SCORES = 0.35;

    private static final double MIN_DISTANCE = 0.5;
    /** The means of real chains have longer tails than a Gaussian, so this many sigmas are added to the limit of chance. */
    private static final double EXTRA_SIGMAS = 1.5;

    private static final double MIN_SIGMAS = 6;
    /** A stretch must be worth this many samples for its spread to be judged. */
    private static final double MIN_SAMPLES = 9;
    /** Fewer will do for a whole chain that refuses no step, since only refusals make a narrow spread likely. */
    private static final double MIN_SAMPLES_IF_MOVING = 4;

    private static final int SHORTEST_STRETCH = 8;
    /** About this many stretches of a chain are looked at. */
    private static final int STRETCHES = 26;
    /** A value that the other chains have for this share of the time is one of a discrete parameter. */
    private static final double SHARED_VALUE = 0.01;

    private static final int ROWS_COMPARED = 2000;
    private static final double SD_PER_MAD = 1.4826;

    private final WeightedValues column;
    private final ChainCells cells;
    private final CellSeries scores;
    private final Variogram variogram;
    private final double tests;
    private final int chains;
    private final int length;
    private final double typicalVariance;
    private final Map<List<Integer>, double[][]> quantilesByStretch = new HashMap<>();

    OutlierSearch(WeightedValues column, ChainCells cells, CellSeries scores, Variogram variogram, int parameters) {
        this.column = column;
        this.cells = cells;
        this.scores = scores;
        this.variogram = variogram;
        chains = cells.chains();
        length = cells.perChain();
        tests = (double) parameters * chains;
        typicalVariance = upperMedian(IntStream.range(0, chains)
                .mapToDouble(chain -> scores.variance(chain, 0, length))
                .toArray());
    }

    /**
     * Returns the outliers, which are never more than half of the chains. Of only two chains, one can be stuck, but
     * neither can be said to be in the wrong place.
     */
    List<OutlierChain> outliers() {
        if (chains < 2 || !(typicalVariance > 0)) {
            return List.of();
        }
        double[] whole = sigmasFromMedian(0);
        double[] late = sigmasFromMedian(length / 2);
        double limit = Math.max(MIN_SIGMAS, ChanceLimits.sigmas(2 * tests) + EXTRA_SIGMAS);
        List<OutlierChain> outliers = new ArrayList<>();
        for (int chain = 0; chain < chains && outliers.size() <= chains / 2; chain++) {
            Optional<OutlierChain> found = stuck(chain);
            // A chain that has joined the others by its second half only needs a burn-in.
            if (found.isEmpty()
                    && chains > 2
                    && variogram.levelsOff()
                    && whole[chain] > limit
                    && late[chain] > limit / 2) {
                found = elsewhere(chain);
            }
            found.ifPresent(outliers::add);
        }
        return outliers.size() <= chains / 2 ? List.copyOf(outliers) : List.of();
    }

    /** Returns how far each chain's mean score is from the median, in the scatter that such means have or should have. */
    private double[] sigmasFromMedian(int firstCell) {
        double[] means = IntStream.range(0, chains)
                .mapToDouble(chain -> scores.mean(chain, firstCell, length))
                .toArray();
        double centre = median(means);
        double[] distances =
                Arrays.stream(means).map(mean -> Math.abs(mean - centre)).toArray();
        double scatter =
                Math.max(SD_PER_MAD * median(distances), Math.sqrt(variogram.varianceOfMean(length - firstCell)));
        Arrays.setAll(distances, chain -> distances[chain] / scatter * Math.sqrt(relativeLength(chain)));
        return distances;
    }

    /** Returns a chain's length over the mean length, up to 1. */
    private double relativeLength(int chain) {
        return Math.min(1, scores.share(chain) * chains);
    }

    /** Returns the longest stretch of the chain that hardly moves, if there is one. */
    private Optional<OutlierChain> stuck(int chain) {
        for (int parts = 1; parts <= SHORTEST_STRETCH && length >= parts; parts *= 2) {
            int width = length / parts;
            double samples = relativeLength(chain) * typicalVariance / variogram.varianceOfMean(width);
            boolean canTell =
                    samples >= MIN_SAMPLES || (parts == 1 && samples >= MIN_SAMPLES_IF_MOVING && alwaysMoves(chain));
            for (int place = 0; place < 2 * parts - 1 && canTell; place++) {
                int from = parts == 1 ? 0 : place * (length - width) / (2 * parts - 2);
                double fraction = scores.variance(chain, from, from + width) / typicalVariance;
                if (fraction < STUCK_SPREAD_OF_SCORES * STUCK_SPREAD_OF_SCORES
                        && ChanceLimits.chanceOfLowVariance(fraction, samples - 1) * tests * STRETCHES
                                < ChanceLimits.FALSE_ALARM) {
                    double[][] quantiles = quantiles(from, from + width);
                    double spread = width(quantiles[chain]) / typicalWidth(quantiles);
                    if (spread < (parts == 1 ? STUCK_SPREAD : STUCK_SPREAD_OF_PART)) {
                        return isShared(chain, quantiles[chain][1])
                                ? Optional.empty()
                                : Optional.of(outlier(chain, true, spread, from, from + width));
                    }
                }
            }
        }
        return Optional.empty();
    }

    private boolean alwaysMoves(int chain) {
        double[] values = column.values();
        int from = cells.firstRow(chain, 0);
        int to = cells.firstRow(chain, length);
        for (int row = from + 1; row < to; row++) {
            if (values[row] == values[row - 1]) {
                return false;
            }
        }
        return to - from >= MIN_SAMPLES;
    }

    private Optional<OutlierChain> elsewhere(int chain) {
        double[][] quantiles = quantiles(0, length);
        double centre =
                median(Arrays.stream(quantiles).mapToDouble(own -> own[1]).toArray());
        double distance = Math.abs(quantiles[chain][1] - centre) / typicalWidth(quantiles);
        return distance > MIN_DISTANCE && Double.isFinite(distance)
                ? Optional.of(outlier(chain, false, distance, 0, length))
                : Optional.empty();
    }

    private OutlierChain outlier(int chain, boolean barelyMoves, double size, int fromCell, int toCell) {
        int start = cells.firstRow(chain, 0);
        return new OutlierChain(
                cells.indexOf(chain),
                barelyMoves,
                size,
                cells.firstRow(chain, fromCell) - start,
                cells.firstRow(chain, toCell) - start);
    }

    /** Returns the 16%, 50% and 84% quantiles of each chain's values in some cells. */
    private double[][] quantiles(int fromCell, int toCell) {
        return quantilesByStretch.computeIfAbsent(
                List.of(fromCell, toCell),
                unused -> IntStream.range(0, chains)
                        .mapToObj(chain -> {
                            int from = cells.firstRow(chain, fromCell);
                            return ChainGroups.middleOf(
                                    column, from, Math.max(from + 1, cells.firstRow(chain, toCell)));
                        })
                        .toArray(double[][]::new));
    }

    private boolean isShared(int chain, double value) {
        double[] values = column.values();
        int from = cells.firstRow(chain, 0);
        int to = cells.firstRow(chain, length);
        int stride = values.length / ROWS_COMPARED + 1;
        return IntStream.iterate(0, row -> row < values.length, row -> row + stride)
                        .filter(row -> row < from || row >= to)
                        .map(row -> values[row] == value ? 1 : 0)
                        .average()
                        .orElse(0)
                > SHARED_VALUE;
    }

    private static double width(double[] quantiles) {
        return quantiles[2] / 2 - quantiles[0] / 2;
    }

    private static double typicalWidth(double[][] quantiles) {
        return upperMedian(
                Arrays.stream(quantiles).mapToDouble(OutlierSearch::width).toArray());
    }

    private static double upperMedian(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }

    private static double median(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted[(sorted.length - 1) / 2] / 2 + sorted[sorted.length / 2] / 2;
    }
}
