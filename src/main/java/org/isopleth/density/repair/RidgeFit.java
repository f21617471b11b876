package org.isopleth.density.repair;

import java.util.Arrays;

/**
 * Fits the middle and the width of a ridge to equally weighted points, in one frame. The residuals are taken to follow
 * Student's t, so that a long tail bends nothing. Ever more supple curves are tried, and the BIC chooses among them.
 */
final class RidgeFit {
    /** The pieces of the middle and of the log-scale, at each step. */
    private static final int[][] PIECES = {
        {CubicRegression.LINE, CubicRegression.CONSTANT},
        {CubicRegression.LINE, CubicRegression.LINE},
        {1, CubicRegression.LINE},
        {2, 1},
        {5, 2},
        {11, 3},
        {24, 5}
    };

    private static final double DEGREES_OF_FREEDOM = 5;
    private static final int ROUNDS = 3;
    private static final int POINTS_PER_PARAMETER = 8;

    /** The mean of −ln|z| for a unit Gaussian. */
    private static final double LOG_OFFSET = 0.635;

    /** Residuals that agree this well with their neighbours' are the error of the curve, and not scatter. */
    private static final double SMOOTH_RESIDUALS = 0.8;

    private static final double THIN = 0.02;
    private static final double MIN_SCALE = 1e-9;

    private final Straightening.Frame frame;
    private final AxisWarp warp;
    private final double[] along;
    private final double[] offsets;
    private final double[] middles;
    private final double[] logScales;
    private final double minScale;

    /**
     * A fitted ridge.
     *
     * @param residuals v at each point, in the order of u
     * @param meanLogWidth the mean logarithm of the map's width
     * @param cost what the BIC charges for its parameters, as a log-likelihood for each point
     * @param exact whether the points lie on a curve, with no width of their own; the map then gives them a small one
     */
    record Result(Straightening map, double[] residuals, double meanLogWidth, double cost, boolean exact) {}

    /** The points are sorted by u, which the warp suits. */
    RidgeFit(Straightening.Frame frame, AxisWarp warp, double[] along, double[] offsets) {
        this.frame = frame;
        this.warp = warp;
        this.along = along;
        this.offsets = offsets;
        middles = new double[along.length];
        logScales = new double[along.length];
        minScale = Math.max(MIN_SCALE, 64 * Math.ulp(frame.centre()) / frame.unit());
    }

    /**
     * Fits the ridge.
     *
     * @param middleWarp the coordinate of which the middle is a function
     */
    Result fit(AxisWarp middleWarp) {
        double[] forMiddle = middleWarp.forward(along);
        double[] forScale = warp.forward(along);
        Arrays.fill(middles, 0);
        Arrays.fill(logScales, 0);
        Result best = step(forMiddle, middleWarp, forScale, PIECES[0]);
        double bestScore = score(best);
        for (int k = 1; k < PIECES.length && isAffordable(PIECES[k]); k++) {
            Result next = step(forMiddle, middleWarp, forScale, PIECES[k]);
            double score = score(next);
            if (score > bestScore) {
                best = next;
                bestScore = score;
            }
        }
        return best;
    }

    private boolean isAffordable(int[] pieces) {
        return 2 * (pieces[0] + pieces[1] + 2) * POINTS_PER_PARAMETER <= along.length;
    }

    /** Fits curves with so many pieces, starting from the last fit. */
    private Result step(double[] forMiddle, AxisWarp middleWarp, double[] forScale, int[] pieces) {
        CubicRegression ofMiddle = new CubicRegression(middleWarp, forMiddle, pieces[0]);
        CubicRegression ofScale = new CubicRegression(warp, forScale, pieces[1]);
        int count = along.length;
        double[] weights = new double[count];
        double[] ones = new double[count];
        double[] precisions = new double[count];
        Arrays.fill(ones, 1);
        CubicCurve middle = CubicCurve.ZERO;
        CubicCurve logScale = CubicCurve.ZERO;
        boolean isFirst = pieces == PIECES[0];
        for (int round = 0; round < ROUNDS; round++) {
            for (int k = 0; k < count; k++) {
                precisions[k] = Math.exp(-logScales[k]);
                weights[k] = trust((offsets[k] - middles[k]) * precisions[k]) * precisions[k] * precisions[k];
            }
            middle = ofMiddle.fit(offsets, weights, middles);
            updateLogScales(precisions, round < ROUNDS - 1 && (round == 0 || isFirst));
            logScale = ofScale.fit(logScales, ones, logScales);
        }
        double[] residuals = new double[count];
        Arrays.setAll(residuals, k -> (offsets[k] - middles[k]) * Math.exp(-logScales[k]));
        double meanLogScale = Arrays.stream(logScales).sum() / count;
        double cost = (ofMiddle.parameters() + ofScale.parameters() - 2) * Math.log(count) / 2 / count;
        if (meanLogScale < Math.log(3 * minScale) || (meanLogScale < Math.log(THIN) && isSmooth(residuals))) {
            return exact(middle, cost);
        }
        Straightening map = new Straightening(frame, middle, logScale);
        return new Result(map, residuals, meanLogScale + Math.log(frame.unit()), cost, false);
    }

    /**
     * Sets the targets for the log-scale. The logarithms of the residuals find it in one step from any start, and Fisher
     * scoring then makes it precise.
     */
    private void updateLogScales(double[] precisions, boolean fromAfar) {
        double floor = Math.log(minScale);
        for (int k = 0; k < logScales.length; k++) {
            double residual = offsets[k] - middles[k];
            if (fromAfar) {
                logScales[k] = Math.log(Math.abs(residual) + minScale) + LOG_OFFSET;
            } else {
                double z = residual * precisions[k];
                double score = (trust(z) * z * z - 1) * (DEGREES_OF_FREEDOM + 3) / (2 * DEGREES_OF_FREEDOM);
                logScales[k] = Math.max(floor, logScales[k] + score);
            }
        }
    }

    /** Gives points on a curve an even width, which is several times the error of the fitted curve. */
    private Result exact(CubicCurve middle, double cost) {
        double[] errors = new double[along.length];
        Arrays.setAll(errors, k -> Math.abs(offsets[k] - middles[k]));
        Arrays.sort(errors);
        double scale = Math.max(16 * minScale, 4 * errors[errors.length * 98 / 100]);
        double[] residuals = new double[along.length];
        Arrays.setAll(residuals, k -> (offsets[k] - middles[k]) / scale);
        Straightening map = new Straightening(frame, middle, CubicCurve.constant(Math.log(scale)));
        return new Result(map, residuals, Math.log(scale * frame.unit()), cost, true);
    }

    /** Repeated points agree whatever the scatter, so they are not compared. */
    private boolean isSmooth(double[] residuals) {
        double changes = 0;
        double sizes = 0;
        for (int k = 1; k < residuals.length; k++) {
            if (along[k] > along[k - 1]) {
                changes += Math.abs(residuals[k] - residuals[k - 1]);
                sizes += Math.abs(residuals[k]) + Math.abs(residuals[k - 1]);
            }
        }
        return changes < (1 - SMOOTH_RESIDUALS) * sizes / 2;
    }

    private static double trust(double residual) {
        return (DEGREES_OF_FREEDOM + 1) / (DEGREES_OF_FREEDOM + residual * residual);
    }

    /** Returns the log-likelihood for each point, less the cost. */
    private static double score(Result fit) {
        double sum = 0;
        for (double residual : fit.residuals) {
            sum += Math.log(1 + residual * residual / DEGREES_OF_FREEDOM);
        }
        return -fit.meanLogWidth - (DEGREES_OF_FREEDOM + 1) / 2 * sum / fit.residuals.length - fit.cost;
    }
}
