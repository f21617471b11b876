package org.isopleth.diagnostics;

/**
 * The autocovariance of a series, measured so that it is blind to any disagreement between the chains. It says how far
 * the means of chains would scatter if they had converged.
 *
 * <pre>V(k) = ⟨(xᵢ₊ₖ − xᵢ)²⟩ / 2      γ(k) = V(∞) − V(k)</pre>
 *
 * <p>Differences need no estimate of the mean, so short chains do not bias it. V(∞) is the average over the lags from K
 * to 2K, and γ is zero beyond K. K is the first lag that is twice the correlation time found with it, as in Sokal's
 * window, and by which V has stopped rising. With enough chains their average is subtracted first, so that a drift which they share is not taken for
 * correlation.
 */
final class Variogram {
    private static final int CHAINS_TO_AVERAGE = 4;
    private static final double WINDOW = 2;
    /** A long chain gets at least this window, so that a weak, slow correlation is less often missed. */
    private static final int MIN_WINDOW = 3;

    private static final int LONG_CHAIN = 24;
    /** The window grows while V rises by this share of itself, and by this many times the noise of that. */
    private static final double NEGLIGIBLE_RISE = 0.005;

    private static final double CLEAR_RISE = 2;

    private final double[] halfSquares;
    private final int window;
    private final double sill;
    private final boolean levelsOff;
    private final double degreesOfFreedom;

    /** Measures it on the cells from this one onwards. There must be two or more. */
    Variogram(CellSeries series, int firstCell) {
        int length = series.length() - firstCell;
        int chains = series.chains();
        boolean subtracts = chains >= CHAINS_TO_AVERAGE;
        double[] residuals = residuals(series, firstCell, subtracts ? series.pooled() : new double[series.length()]);
        double scale = subtracts ? chains / (chains - 1.0) : 1;
        halfSquares = new double[length];
        int widest = (length - 1) / 2;
        int tried = Math.min(widest, length >= LONG_CHAIN ? MIN_WINDOW : 1);
        double cells = series.effectiveChains() * length / scale;
        int known = 0;
        double level;
        boolean closed;
        while (true) {
            int last = Math.min(length - 1, 2 * tried + 1);
            for (; known < last; known++) {
                halfSquares[known + 1] = scale * halfSquare(residuals, series, length, known + 1);
            }
            level = average(tried + 1, last, length);
            double time = correlationTime(tried, level);
            closed = !(level > 0) || tried >= WINDOW * (time - 1);
            double rise = tried == 0 ? 0 : 1 - average(tried / 2 + 1, tried, length) / level;
            double noise = Math.sqrt(3 * Math.max(1, time) / (cells * tried));
            if ((closed && !(rise > Math.max(NEGLIGIBLE_RISE, CLEAR_RISE * noise))) || tried == widest) {
                break;
            }
            tried = Math.min(widest, tried + 1 + tried / 4);
        }
        window = tried;
        sill = level;
        levelsOff = closed;
        degreesOfFreedom = cells / (4 * window + 1);
    }

    private static double[] residuals(CellSeries series, int firstCell, double[] shared) {
        int length = series.length() - firstCell;
        double[] means = series.means();
        double[] residuals = new double[series.chains() * length];
        for (int chain = 0; chain < series.chains(); chain++) {
            int start = chain * series.length() + firstCell;
            for (int cell = 0; cell < length; cell++) {
                residuals[chain * length + cell] = means[start + cell] - shared[firstCell + cell];
            }
        }
        return residuals;
    }

    private static double halfSquare(double[] residuals, CellSeries series, int length, int lag) {
        double total = 0;
        for (int chain = 0; chain < series.chains(); chain++) {
            double sum = 0;
            for (int cell = chain * length + lag; cell < (chain + 1) * length; cell++) {
                double difference = residuals[cell] - residuals[cell - lag];
                sum += difference * difference;
            }
            total += series.share(chain) * sum;
        }
        return total / (2.0 * (length - lag));
    }

    /** Each lag counts by the pairs of cells that it has. */
    private double average(int firstLag, int lastLag, int length) {
        double sum = 0;
        double pairs = 0;
        for (int lag = firstLag; lag <= lastLag; lag++) {
            sum += (length - lag) * halfSquares[lag];
            pairs += length - lag;
        }
        return sum / pairs;
    }

    private double correlationTime(int lags, double level) {
        double time = 1;
        for (int lag = 1; lag <= lags; lag++) {
            time += 2 * (1 - halfSquares[lag] / level);
        }
        return time;
    }

    /** Returns the variance of one chain's mean over this many cells. */
    double varianceOfMean(int cells) {
        double sum = sill;
        for (int lag = 1; lag <= Math.min(window, cells - 1); lag++) {
            sum += 2 * (1 - (double) lag / cells) * (sill - halfSquares[lag]);
        }
        // Noise can cancel the sum, so cells that alternate are taken as nearly independent.
        return Math.max(sum, 0.8 * sill) / cells;
    }

    /** Returns false if the chains are too short for the correlation to die away. The variances are then too low. */
    boolean levelsOff() {
        return levelsOff;
    }

    /** Returns how well the variances are known, as the degrees of freedom of a χ². */
    double degreesOfFreedom() {
        return degreesOfFreedom;
    }
}
