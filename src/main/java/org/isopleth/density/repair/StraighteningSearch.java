package org.isopleth.density.repair;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Finds the map in which equally weighted points are most nearly a product of two independent coordinates. It scores a
 * map by the log-likelihood of that product, whose two factors may have any shape.
 */
final class StraighteningSearch {
    /** The gain in log-likelihood for each point that a map must bring. A linear correlation of 0.55 has this much. */
    private static final double MIN_GAIN = 0.18;

    /** The gain that a later frame must bring over an earlier one, so that noise does not choose between equals. */
    private static final double MIN_FURTHER_GAIN = 0.03;

    /** If the coordinates share less information than this, in nats, no other map or split can gain much. */
    private static final double MAX_INFORMATION = 0.03;

    /**
     * Coordinates that still share this much are no single ridge, as where a curve doubles back. A map that jumps between
     * its branches draws spikes, so it must gain much more.
     */
    private static final double TANGLED = 0.1;

    private static final double MIN_GAIN_IF_TANGLED = 1;

    private static final int POINTS_PER_SPACING = 12;

    private final Points points;
    private final double[] sortedX;
    private final double[] sortedY;

    /**
     * A map and how well it does.
     *
     * @param score the mean log-likelihood of the product, less the cost of the map
     * @param information what the two coordinates share, in nats, beyond noise
     * @param warpedMiddle whether the middle of the ridge is a function of the warped coordinate
     * @param needsWarp whether either coordinate has a narrow peak or a long tail
     */
    record Choice(
            Straightening map,
            double score,
            double information,
            boolean exact,
            boolean warpedMiddle,
            boolean needsWarp) {
        static final Choice NONE =
                new Choice(Straightening.NONE, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, false, false, false);

        boolean isNearlyIndependent() {
            return information < MAX_INFORMATION;
        }
    }

    private StraighteningSearch(Points points) {
        this.points = points;
        sortedX = sorted(points.x());
        sortedY = sorted(points.y());
    }

    static Choice of(Points points) {
        return new StraighteningSearch(points).search();
    }

    /** Fits a chosen kind of map again, to more points. */
    static Choice refit(Choice choice, Points points) {
        if (choice.map.isIdentity()) {
            return choice;
        }
        return new StraighteningSearch(points).inFrame(choice.map.frame(), choice.warpedMiddle, !choice.warpedMiddle);
    }

    private Choice search() {
        int[] byX = order(points.x());
        double information = MutualInformation.beyondNoise(StratifiedDraws.pick(points.y(), byX), sortedY);
        Choice best = new Choice(
                Straightening.NONE,
                -entropy(sortedX) - entropy(sortedY),
                information,
                false,
                false,
                needsWarp(sortedX) || needsWarp(sortedY));
        if (!(spread(sortedX) > 0 && spread(sortedY) > 0)) {
            return best;
        }
        Choice none = best;
        double diagonal = spread(sortedX) / spread(sortedY);
        Straightening.Frame[] frames = {frame(false, 0), frame(true, 0), frame(false, diagonal), frame(false, -diagonal)
        };
        for (int k = 0; k < frames.length && !best.exact && !(k >= 2 && best.isNearlyIndependent()); k++) {
            Choice next = inFrame(frames[k], true, true);
            if (next.score > best.score + (best.map.isIdentity() ? MIN_GAIN : MIN_FURTHER_GAIN)) {
                best = next;
            }
        }
        return best.information > TANGLED && best.score < none.score + MIN_GAIN_IF_TANGLED ? none : best;
    }

    private Straightening.Frame frame(boolean swapped, double tilt) {
        double[] across = swapped ? sortedX : sortedY;
        return new Straightening.Frame(swapped, tilt, across[across.length / 2], spread(across));
    }

    private Choice inFrame(Straightening.Frame frame, boolean tryWarped, boolean tryPlain) {
        double[] unsorted = new double[points.size()];
        Arrays.setAll(unsorted, k -> frame.along(points.x()[k], points.y()[k]));
        int[] order = order(unsorted);
        double[] along = StratifiedDraws.pick(unsorted, order);
        if (along[0] == along[along.length - 1]) {
            return Choice.NONE;
        }
        double[] offsets = new double[along.length];
        Arrays.setAll(offsets, k -> frame.offset(points.x()[order[k]], points.y()[order[k]]));
        AxisWarp warp = WarpFinder.ofSorted(along, along.length, 0);
        RidgeFit ridge = new RidgeFit(frame, warp, along, offsets);
        if (!tryPlain) {
            return choice(ridge.fit(warp), along, true);
        }
        Choice plain = choice(ridge.fit(AxisWarp.NONE), along, false);
        if (!tryWarped || warp.isIdentity()) {
            return plain;
        }
        Choice warped = choice(ridge.fit(warp), along, true);
        return warped.score > plain.score + MIN_FURTHER_GAIN ? warped : plain;
    }

    private static Choice choice(RidgeFit.Result fit, double[] along, boolean warpedMiddle) {
        double[] across = sorted(fit.residuals());
        double entropyAcross = fit.exact() ? Math.log(2 * Math.PI * Math.E) / 2 : entropy(across);
        double score = -entropy(along) - entropyAcross - fit.meanLogWidth() - fit.cost();
        double information = fit.exact() ? 0 : MutualInformation.beyondNoise(fit.residuals(), across);
        return new Choice(
                fit.map(),
                score,
                information,
                fit.exact(),
                warpedMiddle,
                !fit.exact() && (needsWarp(along) || needsWarp(across)));
    }

    private static boolean needsWarp(double[] sorted) {
        return !WarpFinder.ofSorted(sorted, sorted.length, 0).isIdentity();
    }

    /** Estimates the differential entropy of sorted points. A warp keeps a long tail from counting as an even spread. */
    private static double entropy(double[] sorted) {
        AxisWarp warp = WarpFinder.ofSorted(sorted, sorted.length, 0);
        if (warp.isIdentity()) {
            return entropyOfSpacings(sorted);
        }
        double logSlopes = 0;
        for (double value : sorted) {
            logSlopes += Math.log(warp.slope(value));
        }
        return entropyOfSpacings(warp.forward(sorted)) - logSlopes / sorted.length;
    }

    private static double entropyOfSpacings(double[] sorted) {
        int last = sorted.length - 1;
        int spacings = Math.max(1, last / POINTS_PER_SPACING);
        double floor = Math.max(Double.MIN_NORMAL, 1e-12 * spread(sorted));
        double sum = 0;
        for (int k = 0; k < spacings; k++) {
            int from = (int) ((long) last * k / spacings);
            int to = (int) (last * (k + 1L) / spacings);
            sum += (to - from) * Math.log(Math.max(floor, sorted[to] - sorted[from]) * last / (to - from));
        }
        return sum / last;
    }

    /** Returns half the distance between the outer deciles. */
    private static double spread(double[] sorted) {
        return (sorted[sorted.length - 1 - sorted.length / 10] - sorted[sorted.length / 10]) / 2;
    }

    private static double[] sorted(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted;
    }

    private static int[] order(double[] values) {
        return IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> values[k]))
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
