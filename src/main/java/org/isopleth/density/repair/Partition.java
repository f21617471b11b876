package org.isopleth.density.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A division of the plane into parts that can each be straightened. It is found on a few thousand draws: they are split
 * in two again and again, and a split is kept if its parts are far apart, or are described clearly better than the whole.
 */
sealed interface Partition {
    /** The number of times that parts which overlap may be split again. Parts that are far apart do not count. */
    int MAX_DEPTH = 5;

    int MAX_PARTS = 16;

    /** The gain in log-likelihood for each point that a split must bring, if its parts overlap. */
    double MIN_GAIN = 0.08;

    /** Parts are far apart if a point's part is uncertain by fewer nats than this, on average. */
    double MAX_OVERLAP = 0.012;

    /** The loss that is put down to noise, for a split into parts that are far apart, or that need no warp. */
    double MAX_LOSS = 0.1;

    /** The parameters that a second part adds. */
    int PARAMETERS = 10;

    /** A part, with its weighted points and the kind of map that suits it. */
    record Part(Points points, StraighteningSearch.Choice choice) {}

    /** Returns the mean log-likelihood of the draws. */
    double score();

    /** Returns the parts of any weighted points. */
    List<Part> divide(Points points);

    record Whole(StraighteningSearch.Choice choice) implements Partition {
        @Override
        public double score() {
            return choice.score();
        }

        @Override
        public List<Part> divide(Points points) {
            return points.size() == 0 ? List.of() : List.of(new Part(points, choice));
        }
    }

    record Divided(GaussianSplit split, Partition first, Partition second, double score) implements Partition {
        @Override
        public List<Part> divide(Points points) {
            double[] shares = split.shares(points);
            double[] inFirst = new double[shares.length];
            double[] inSecond = new double[shares.length];
            Arrays.setAll(inFirst, k -> points.weights()[k] * shares[k]);
            Arrays.setAll(inSecond, k -> points.weights()[k] * (1 - shares[k]));
            List<Part> parts = new ArrayList<>(first.divide(Points.withWeight(points.x(), points.y(), inFirst)));
            parts.addAll(second.divide(Points.withWeight(points.x(), points.y(), inSecond)));
            return parts;
        }
    }

    /** Finds the partition of equally weighted draws. */
    static Partition of(Points draws) {
        return of(draws, MAX_DEPTH, MAX_PARTS, new SplittableRandom(draws.size()));
    }

    private static Partition of(Points draws, int depth, int maxParts, SplittableRandom random) {
        Whole whole = new Whole(StraighteningSearch.of(draws));
        Optional<GaussianSplit> found = maxParts < 2 ? Optional.empty() : GaussianSplit.of(draws);
        if (found.isEmpty()) {
            return whole;
        }
        double[] shares = found.get().shares(draws);
        double overlap = Arrays.stream(shares).map(Partition::entropy).average().orElseThrow();
        boolean farApart = overlap < MAX_OVERLAP && !found.get().isNested() && !whole.choice.exact();
        if (!farApart && (depth == 0 || (whole.choice.isNearlyIndependent() && !whole.choice.needsWarp()))) {
            return whole;
        }
        boolean[] inFirst = new boolean[shares.length];
        for (int k = 0; k < shares.length; k++) {
            inFirst[k] = random.nextDouble() < shares[k];
        }
        Points first = draws.equallyWeighted(
                IntStream.range(0, shares.length).filter(k -> inFirst[k]).toArray());
        Points second = draws.equallyWeighted(
                IntStream.range(0, shares.length).filter(k -> !inFirst[k]).toArray());
        if (Math.min(first.size(), second.size()) < GaussianSplit.MIN_POINTS / 2) {
            return whole;
        }
        double share = (double) first.size() / draws.size();
        // Parts that are tried only in the hope of avoiding a warp are not split again.
        int next = farApart ? depth : whole.choice.isNearlyIndependent() ? 0 : depth - 1;
        int forFirst = (int) Math.max(1, Math.min(maxParts - 1, Math.round(share * maxParts)));
        Partition ofFirst = of(first, next, forFirst, random);
        Partition ofSecond = of(second, next, maxParts - forFirst, random);
        double cost = PARAMETERS * Math.log(draws.size()) / 2 / draws.size();
        double score = share * ofFirst.score() + (1 - share) * ofSecond.score() - entropy(share) + overlap - cost;
        boolean simpler = farApart || (whole.choice.needsWarp() && isPlain(ofFirst) && isPlain(ofSecond));
        boolean gains = !whole.choice.isNearlyIndependent() && score > whole.score() + MIN_GAIN;
        return gains || (simpler && score > whole.score() - MAX_LOSS)
                ? new Divided(found.get(), ofFirst, ofSecond, score)
                : whole;
    }

    private static boolean isPlain(Partition part) {
        return part instanceof Whole whole && !whole.choice.needsWarp() && whole.choice.isNearlyIndependent();
    }

    /** Returns the entropy of a choice between two, one of which has this probability. */
    private static double entropy(double share) {
        return share <= 0 || share >= 1 ? 0 : -share * Math.log(share) - (1 - share) * Math.log(1 - share);
    }
}
