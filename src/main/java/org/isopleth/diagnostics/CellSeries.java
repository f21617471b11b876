package org.isopleth.diagnostics;

import java.util.Arrays;

/**
 * A quantity of order 1 along the chains, as its mean and its mean square in each cell. It gives the split R̂ and the
 * effective samples of {@link SplitChains} at a small part of the cost. Each chain counts by its length.
 */
final class CellSeries {
    private static final double NO_VARIANCE = 1e-12;

    private final double[] shares;
    private final int length;
    private final double steps;
    private final double[] means;
    private final double[] squares;
    private final double[] halfMeans;
    private final double between;
    private final double within;

    private CellSeries(double[] shares, double steps, double[] means, double[] squares) {
        this.shares = shares;
        this.steps = steps;
        this.means = means;
        this.squares = squares;
        length = means.length / shares.length;
        halfMeans = new double[2 * shares.length];
        double mean = 0;
        double inside = 0;
        for (int half = 0; half < halfMeans.length; half++) {
            int from = half % 2 * (length / 2);
            halfMeans[half] = mean(half / 2, from, from + length / 2);
            mean += shares[half / 2] / 2 * halfMeans[half];
            inside += shares[half / 2] / 2 * variance(half / 2, from, from + length / 2);
        }
        double scatter = 0;
        for (int half = 0; half < halfMeans.length; half++) {
            scatter += shares[half / 2] / 2 * (halfMeans[half] - mean) * (halfMeans[half] - mean);
        }
        within = Math.max(inside, NO_VARIANCE * NO_VARIANCE); // Chains that never move then get a huge R̂, not NaN.
        between = scatter * halfMeans.length / (halfMeans.length - 1);
    }

    static CellSeries of(ChainCells cells, double[] means, double[] squares) {
        return new CellSeries(cells.shares(), cells.steps(), means, squares);
    }

    /** Returns the series without the first cells of each chain. An even number must be left. */
    CellSeries from(int first) {
        int kept = length - first;
        double[] keptMeans = new double[chains() * kept];
        double[] keptSquares = new double[keptMeans.length];
        for (int chain = 0; chain < chains(); chain++) {
            System.arraycopy(means, chain * length + first, keptMeans, chain * kept, kept);
            System.arraycopy(squares, chain * length + first, keptSquares, chain * kept, kept);
        }
        return new CellSeries(shares, steps * kept / length, keptMeans, keptSquares);
    }

    int chains() {
        return shares.length;
    }

    /** Returns the number of cells in a chain. */
    int length() {
        return length;
    }

    double share(int chain) {
        return shares[chain];
    }

    /** Returns the number of equal chains whose average would be as good. */
    double effectiveChains() {
        return 1 / Arrays.stream(shares).map(share -> share * share).sum();
    }

    /** Returns the means of the cells, chain after chain. */
    double[] means() {
        return means;
    }

    double mean(int chain, int from, int to) {
        return average(means, chain * length + from, chain * length + to);
    }

    /** Returns the variance of the steps in some cells of one chain. */
    double variance(int chain, int from, int to) {
        double mean = mean(chain, from, to);
        return Math.max(0, average(squares, chain * length + from, chain * length + to) - mean * mean);
    }

    private static double average(double[] values, int from, int to) {
        double sum = 0;
        for (int index = from; index < to; index++) {
            sum += values[index];
        }
        return sum / (to - from);
    }

    /** Returns the average over the chains in each cell. */
    double[] pooled() {
        double[] pooled = new double[length];
        for (int chain = 0; chain < chains(); chain++) {
            for (int cell = 0; cell < length; cell++) {
                pooled[cell] += shares[chain] * means[chain * length + cell];
            }
        }
        return pooled;
    }

    /** Returns the variance of the means of the halves. */
    double between() {
        return between;
    }

    /** Returns the variance of the mean of a half, as far as it shows in the difference from the chain's other half. */
    double betweenOwnHalves() {
        double sum = 0;
        for (int chain = 0; chain < chains(); chain++) {
            double difference = halfMeans[2 * chain] - halfMeans[2 * chain + 1];
            sum += shares[chain] * difference * difference / 2;
        }
        return sum;
    }

    /** Returns the variance of all the steps. */
    double variance() {
        return within + between;
    }

    boolean varies() {
        return variance() > NO_VARIANCE;
    }

    /** Returns the split R̂ that the series would have if the means of its halves had this variance. */
    double rHatWith(double betweenHalves) {
        return Math.sqrt((1 + betweenHalves / within) * (1 - halfMeans.length / steps));
    }

    /** Returns the effective samples for the mean, by Geyer's initial monotone sequence. It is infinite for a constant. */
    double effectiveSamples() {
        if (!varies()) {
            return Double.POSITIVE_INFINITY;
        }
        double atZero = covariance(0);
        double offset = between - within / Math.max(1, steps / halfMeans.length - 1);
        double sum = -(atZero + between);
        double least = Double.POSITIVE_INFINITY;
        for (int lag = 0; lag + 1 < length / 2; lag += 2) {
            double pair = (lag == 0 ? atZero + between : covariance(lag) + offset) + covariance(lag + 1) + offset;
            if (!(pair > 0)) {
                break;
            }
            least = Math.min(least, pair);
            sum += 2 * least;
        }
        // Cells that alternate are taken as independent, so that the result errs on the low side.
        return Math.min(steps, means.length * variance() / Math.max(sum, atZero + between));
    }

    /** Returns the autocovariance of the cells about the means of their halves. */
    private double covariance(int lag) {
        int inHalf = length / 2;
        double total = 0;
        for (int half = 0; half < halfMeans.length; half++) {
            double centre = halfMeans[half];
            double sum = 0;
            for (int cell = half * inHalf + lag; cell < (half + 1) * inHalf; cell++) {
                sum += (means[cell] - centre) * (means[cell - lag] - centre);
            }
            total += shares[half / 2] * sum;
        }
        return total / length;
    }
}
