package org.isopleth.inference.tension;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.isopleth.core.ParallelTasks;

/**
 * Random pairs of a row from each run, with the logarithm of the fitted density at each pair's difference: its level.
 * Probabilities are counted from these pairs, so the fit has only to put the differences in the right order.
 */
final class RankedPairs {
    static final int MAX_PAIRS = 1 << 19;

    private static final int MIN_PAIRS = 1 << 15;
    private static final int CHUNK = 1 << 13;
    /** Pairs × components × the cost of one density. */
    private static final double BUDGET = 1.5e8;
    /** The differences that count as on a contour are within this of its level, and more in many dimensions. */
    private static final double CONTOUR_WIDTH = 0.5;

    private static final int CONTOUR_POINTS = 400;

    private final RunPair runs;
    private final int[] firstRows;
    private final int[] secondRows;
    private final double[] levels;
    private final double[] drawnLevels;

    /**
     * Draws the pairs, and half as many points from the fit itself.
     *
     * @param unwrapped the difference before any period is applied
     */
    RankedPairs(RunPair runs, GaussianMixture unwrapped, GaussianMixture density, int trial) {
        this.runs = runs;
        double affordable = BUDGET / density.size() / MixtureFitter.cost(runs.dimensions());
        int count = (int) Math.max(MIN_PAIRS, Math.min(MAX_PAIRS, affordable)) / (2 * CHUNK) * (2 * CHUNK);
        var random = new SplittableRandom(-1 - trial);
        firstRows = runs.first().draw(count, random);
        secondRows = runs.second().draw(count, random);
        for (int pair = count - 1; pair > 0; pair--) {
            int other = random.nextInt(pair + 1);
            int row = secondRows[pair];
            secondRows[pair] = secondRows[other];
            secondRows[other] = row;
        }
        levels = joined(ParallelTasks.map(
                count / CHUNK,
                part -> density.logDensity(runs.differences(
                        Arrays.copyOfRange(firstRows, part * CHUNK, (part + 1) * CHUNK),
                        Arrays.copyOfRange(secondRows, part * CHUNK, (part + 1) * CHUNK)))));
        drawnLevels = joined(ParallelTasks.map(
                count / CHUNK / 2,
                part -> density.logDensity(
                        runs.wrap(unwrapped.draw(CHUNK, new SplittableRandom((long) trial * count + part))))));
    }

    private static double[] joined(List<double[]> parts) {
        return parts.stream().flatMapToDouble(Arrays::stream).toArray();
    }

    double[] levels() {
        return levels;
    }

    /** Returns the share of the pairs that lie below a level. */
    double shareBelow(double level) {
        return (double) Arrays.stream(levels).filter(each -> each < level).count() / levels.length;
    }

    /** Returns the same for half of the blocks of each run, to first order. */
    double shareBelow(double level, int firstHalf, int secondHalf) {
        double below = 0;
        double total = 0;
        for (int pair = 0; pair < levels.length; pair++) {
            int weight = weight(pair, firstHalf, secondHalf);
            total += weight;
            below += levels[pair] < level ? weight : 0;
        }
        return Math.max(1, below) / total;
    }

    private int weight(int pair, int firstHalf, int secondHalf) {
        return 1
                + BlockedSamples.sign(firstHalf, runs.first().blocks()[firstRows[pair]])
                + BlockedSamples.sign(secondHalf, runs.second().blocks()[secondRows[pair]]);
    }

    /** Returns the lowest level below which the pairs rest on so many independent samples of each run. */
    double levelWithSupport(int samples) {
        double[] some = IntStream.range(0, levels.length / 64)
                .mapToDouble(k -> levels[64 * k])
                .sorted()
                .toArray();
        for (int rank = 8; ; rank = Math.min(4 * rank, some.length - 1)) {
            double top = some[rank];
            List<Integer> lowest = IntStream.range(0, levels.length)
                    .filter(pair -> levels[pair] <= top)
                    .boxed()
                    .sorted((one, other) -> Double.compare(levels[one], levels[other]))
                    .toList();
            Set<Integer> ofFirst = new HashSet<>();
            Set<Integer> ofSecond = new HashSet<>();
            double firstEfficiency = runs.first().efficiency();
            double secondEfficiency = runs.second().efficiency();
            for (int pair : lowest) {
                ofFirst.add((int) (firstRows[pair] * firstEfficiency));
                ofSecond.add((int) (secondRows[pair] * secondEfficiency));
                if (Math.min(ofFirst.size(), ofSecond.size()) > samples) {
                    return levels[pair];
                }
            }
            if (rank == some.length - 1) {
                return top;
            }
        }
    }

    Contour contour(double level) {
        return new Contour(level);
    }

    /** The pairs whose level is near a given one. */
    final class Contour {
        private final int[] pairs;
        private final double expected;

        private Contour(double level) {
            double width = CONTOUR_WIDTH * Math.sqrt(runs.dimensions());
            pairs = IntStream.range(0, levels.length)
                    .filter(pair -> Math.abs(levels[pair] - level) < width)
                    .toArray();
            expected = Arrays.stream(drawnLevels)
                            .filter(each -> Math.abs(each - level) < width)
                            .count()
                    * ((double) levels.length / drawnLevels.length);
        }

        /** Returns the differences of some of them. */
        double[][] points() {
            int count = Math.min(CONTOUR_POINTS, pairs.length);
            int[] some = IntStream.range(0, count)
                    .map(k -> pairs[(int) ((long) k * pairs.length / count)])
                    .toArray();
            return runs.differences(
                    Arrays.stream(some).map(pair -> firstRows[pair]).toArray(),
                    Arrays.stream(some).map(pair -> secondRows[pair]).toArray());
        }

        /** Returns ln (their number over the number that the fit predicts). */
        double logExcess() {
            return Math.log((pairs.length + 1) / (expected + 1));
        }

        /** Returns the same for half of the blocks of each run, to first order. */
        double logExcess(int firstHalf, int secondHalf) {
            double total = IntStream.range(0, levels.length / 16)
                    .map(k -> weight(16 * k, firstHalf, secondHalf))
                    .average()
                    .orElseThrow();
            double here = Arrays.stream(pairs)
                    .map(pair -> weight(pair, firstHalf, secondHalf))
                    .average()
                    .orElse(total);
            return logExcess() + here - total;
        }
    }
}
