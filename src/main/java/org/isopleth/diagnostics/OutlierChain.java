package org.isopleth.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.isopleth.samples.WeightedValues;

/**
 * A chain that is clearly unlike most of the others in one parameter.
 *
 * @param index its position among the chains, from 0
 * @param spread its sd over that of a typical chain; or the same ratio for the second halves, if that is less
 * @param distance how far its mean is from a typical chain's, in that chain's sd
 */
public record OutlierChain(int index, double spread, double distance) {
    private static final double STUCK_SPREAD = 0.25;
    private static final double MIN_DISTANCE = 0.5;
    /** How far an outlier must be, in units of the scatter that chain means have or should have. */
    private static final double SIGNIFICANCE = 6;
    /** A few rows may lie close together by chance. */
    private static final int MIN_SAMPLES = 30;

    private static final int MIN_ROWS = 500;
    private static final double SD_PER_MAD = 1.4826;

    /** Returns true if the chain is stuck, and false if it moves but in a different place. */
    public boolean barelyMoves() {
        return spread < STUCK_SPREAD;
    }

    /**
     * Returns the outliers, which are never more than half of the chains. Of only two chains, one can be stuck, but
     * neither can be said to be in the wrong place.
     */
    public static List<OutlierChain> among(WeightedValues column, int[] starts) {
        int chains = starts.length - 1;
        if (chains < 2) {
            return List.of();
        }
        // Clipped, so that a long tail in one chain does not make the others look narrow.
        double[] limits = column.quantiles(0.02, 0.98);
        double[] clipped = Arrays.stream(column.values())
                .map(value -> Math.max(limits[0], Math.min(limits[1], value)))
                .toArray();
        List<WeightedValues> parts = parts(clipped, column.weights(), starts, 0);
        List<WeightedValues> ends = parts(clipped, column.weights(), starts, 0.5);
        if (ends.size() < chains || isMostlyOneValue(column)) {
            return List.of();
        }
        double width = typicalSd(parts);
        double lateWidth = typicalSd(ends);
        if (!(lateWidth > 0)) {
            return List.of();
        }
        double centre = median(parts.stream().mapToDouble(WeightedValues::mean));
        double scatter = SD_PER_MAD * median(parts.stream().mapToDouble(part -> Math.abs(part.mean() - centre)));
        double typicalRows = median(parts.stream().mapToDouble(WeightedValues::rows));
        double samples = median(parts.stream()
                .mapToDouble(part -> part.isConstant()
                        ? 1
                        : CorrelationLength.ofChains(part, new int[] {0, part.rows()})
                                .effectiveSamples()));
        List<OutlierChain> outliers = new ArrayList<>();
        for (int chain = 0; chain < chains; chain++) {
            WeightedValues part = parts.get(chain);
            OutlierChain found = new OutlierChain(
                    chain,
                    Math.min(part.sd() / width, ends.get(chain).sd() / lateWidth),
                    Math.abs(part.mean() - centre) / width);
            double expected = Math.max(scatter / width, 1 / Math.sqrt(samples))
                    * Math.sqrt(Math.max(1, typicalRows / part.rows()));
            boolean elsewhere = chains > 2 && found.distance > Math.max(MIN_DISTANCE, SIGNIFICANCE * expected);
            if (elsewhere
                    || (found.barelyMoves()
                            && part.rows() >= Math.min(MIN_ROWS, typicalRows / 4)
                            && (samples >= MIN_SAMPLES || isStuck(column, starts[chain], starts[chain + 1])))) {
                outliers.add(found);
            }
        }
        return outliers.size() <= chains / 2 ? outliers : List.of();
    }

    /** Returns whether a chain that is long enough to tell keeps one value throughout its second half. */
    public static boolean isStuck(WeightedValues column, int from, int to) {
        return to - from >= MIN_SAMPLES
                && IntStream.range((from + to) >>> 1, to)
                        .allMatch(row -> column.values()[row] == column.values()[to - 1]);
    }

    /** Returns each chain from a fraction of its rows onwards. A part with no weight is left out. */
    private static List<WeightedValues> parts(double[] values, double[] weights, int[] starts, double fraction) {
        List<WeightedValues> parts = new ArrayList<>();
        for (int chain = 1; chain < starts.length; chain++) {
            int from = starts[chain - 1] + (int) (fraction * (starts[chain] - starts[chain - 1]));
            WeightedValues.ofFinite(
                            Arrays.copyOfRange(values, from, starts[chain]),
                            Arrays.copyOfRange(weights, from, starts[chain]))
                    .ifPresent(parts::add);
        }
        return parts;
    }

    /** Returns the median sd. Of two middle values, it takes the larger. */
    private static double typicalSd(List<WeightedValues> parts) {
        return parts.stream()
                .mapToDouble(part -> part.isConstant() ? 0 : part.sd())
                .sorted()
                .toArray()[parts.size() / 2];
    }

    /** A flag that is seldom set may be constant in a healthy chain. */
    private static boolean isMostlyOneValue(WeightedValues column) {
        double median = column.quantiles(0.5)[0];
        return column.fractionBetween(median, median) > 0.8;
    }

    private static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted[(sorted.length - 1) / 2] / 2 + sorted[sorted.length / 2] / 2;
    }
}
