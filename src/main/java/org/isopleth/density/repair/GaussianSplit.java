package org.isopleth.density.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;

/**
 * Shares each point of the plane between two parts, as a mixture of two Gaussians does. The shares add up to 1, so the
 * densities of the parts add up to the whole density whether or not those Gaussians describe it. They only make each
 * part simpler: one mode, one arm of a cross, or one arc of a ring.
 */
record GaussianSplit(Component first, Component second) {
    /** The fewest points in a part. */
    static final int MIN_POINTS = 20;

    /** A share below this is made 0, so that a part has no faint copy of the other. */
    private static final double MIN_SHARE = 0.01;

    /** A point is at the centre of a Gaussian if the log-density there is within this of the peak: one sd. */
    private static final double NESTED = 0.5;

    private static final int TRIAL_POINTS = 500;
    private static final int TRIAL_ROUNDS = 8;
    private static final int ROUNDS = 12;

    /** A Gaussian as x and the residual of y, each of unit variance. */
    record Component(double meanX, double meanY, double sdX, double slope, double sdResidual, double logHeight) {
        double along(double x) {
            return (x - meanX) / sdX;
        }

        double across(double x, double y) {
            return (y - meanY - slope * along(x)) / sdResidual;
        }

        double logDensity(double x, double y) {
            double along = along(x);
            double across = across(x, y);
            return logHeight - (along * along + across * across) / 2;
        }
    }

    /** Returns the best split of equally weighted points, from several starts, or empty if each leaves a part too small. */
    static Optional<GaussianSplit> of(Points points) {
        double[] all = new double[points.size()];
        Arrays.fill(all, 1);
        double[] units = {range(points.x()), range(points.y())};
        Component whole = component(points, all, units);
        if (!Double.isFinite(whole.logHeight) || points.size() < 2 * MIN_POINTS) {
            return Optional.empty();
        }
        Points few = points.size() > TRIAL_POINTS ? points.drawn(TRIAL_POINTS) : points;
        double minShare = (double) MIN_POINTS / points.size();
        Optional<GaussianSplit> best = Optional.empty();
        double bestScore = Double.NEGATIVE_INFINITY;
        for (DoubleBinaryOperator side : starts(points, whole)) {
            double[] shares = new double[few.size()];
            Arrays.setAll(shares, k -> side.applyAsDouble(few.x()[k], few.y()[k]) > 0 ? 1 : 0);
            Optional<GaussianSplit> trial = improved(few, shares, TRIAL_ROUNDS, minShare, units);
            double score = trial.map(split -> split.logLikelihood(few)).orElse(Double.NEGATIVE_INFINITY);
            if (score > bestScore) {
                best = trial;
                bestScore = score;
            }
        }
        return best.map(trial ->
                improved(points, trial.shares(points), ROUNDS, minShare, units).orElse(trial));
    }

    /** Returns first guesses, each positive on one part: halves, the sides of a gap, a core, and the arms of a cross. */
    private static List<DoubleBinaryOperator> starts(Points points, Component whole) {
        DoubleBinaryOperator along = (x, y) -> whole.along(x);
        DoubleBinaryOperator across = whole::across;
        List<DoubleBinaryOperator> starts = new ArrayList<>(List.of(along, across));
        starts.add((x, y) -> whole.along(x) + whole.across(x, y));
        starts.add((x, y) -> whole.along(x) - whole.across(x, y));
        starts.add((x, y) -> whole.along(x) * whole.across(x, y));
        starts.add((x, y) -> Math.abs(whole.along(x)) - Math.abs(whole.across(x, y)));
        starts.add((x, y) -> whole.logDensity(x, y) - whole.logHeight + 0.3);
        for (DoubleBinaryOperator coordinate : List.of(along, across, (x, y) -> y)) {
            double gap = widestGap(points, coordinate);
            starts.add((x, y) -> coordinate.applyAsDouble(x, y) - gap);
        }
        return starts;
    }

    private static double widestGap(Points points, DoubleBinaryOperator coordinate) {
        double[] values = new double[points.size()];
        Arrays.setAll(values, k -> coordinate.applyAsDouble(points.x()[k], points.y()[k]));
        Arrays.sort(values);
        int widest = MIN_POINTS;
        for (int k = MIN_POINTS; k <= values.length - MIN_POINTS; k++) {
            widest = values[k] - values[k - 1] > values[widest] - values[widest - 1] ? k : widest;
        }
        return (values[widest] + values[widest - 1]) / 2;
    }

    /** Does rounds of the EM algorithm. */
    private static Optional<GaussianSplit> improved(
            Points points, double[] start, int rounds, double minShare, double[] units) {
        double[] shares = start;
        double[] rest = new double[shares.length];
        for (int round = 1; ; round++) {
            double total = 0;
            for (int k = 0; k < shares.length; k++) {
                total += shares[k];
                rest[k] = 1 - shares[k];
            }
            if (!(Math.min(total, shares.length - total) >= Math.max(4, minShare * shares.length))) {
                return Optional.empty();
            }
            GaussianSplit split = new GaussianSplit(component(points, shares, units), component(points, rest, units));
            if (round == rounds) {
                return Optional.of(split);
            }
            shares = split.shares(points);
        }
    }

    /** Sums are taken in units of the ranges, where no square can overflow. */
    private static Component component(Points points, double[] weights, double[] units) {
        double[] x = points.x();
        double[] y = points.y();
        double total = 0;
        double sumX = 0;
        double sumY = 0;
        for (int k = 0; k < x.length; k++) {
            total += weights[k];
            sumX += weights[k] * (x[k] - x[0]);
            sumY += weights[k] * (y[k] - y[0]);
        }
        double meanX = x[0] + sumX / total;
        double meanY = y[0] + sumY / total;
        double perX = 1 / units[0];
        double perY = 1 / units[1];
        double xx = 1e-24;
        double xy = 0;
        double yy = 1e-24;
        for (int k = 0; k < x.length; k++) {
            double dx = (x[k] - meanX) * perX;
            double dy = (y[k] - meanY) * perY;
            xx += weights[k] * dx * dx;
            xy += weights[k] * dx * dy;
            yy += weights[k] * dy * dy;
        }
        double sdX = Math.sqrt(xx / total);
        double sdResidual = Math.sqrt(Math.max(1e-14 * yy, yy - xy * xy / xx) / total);
        return new Component(
                meanX,
                meanY,
                sdX * units[0],
                xy / total / sdX * units[1],
                sdResidual * units[1],
                Math.log(total / x.length / sdX / sdResidual));
    }

    private static double range(double[] values) {
        return Arrays.stream(values).max().orElseThrow()
                - Arrays.stream(values).min().orElseThrow();
    }

    /** Returns whether one part lies at the centre of the other, as the core of a long tail does. */
    boolean isNested() {
        return first.logDensity(second.meanX, second.meanY) > first.logHeight - NESTED
                || second.logDensity(first.meanX, first.meanY) > second.logHeight - NESTED;
    }

    /** Returns the share of each point that belongs to the first part. */
    double[] shares(Points points) {
        double[] shares = new double[points.size()];
        double certain = -Math.log(MIN_SHARE / (1 - MIN_SHARE));
        for (int k = 0; k < shares.length; k++) {
            double x = points.x()[k];
            double y = points.y()[k];
            double odds = first.logDensity(x, y) - second.logDensity(x, y);
            shares[k] = odds > certain ? 1 : odds > -certain ? 1 / (1 + Math.exp(-odds)) : 0;
        }
        return shares;
    }

    private double logLikelihood(Points points) {
        double sum = 0;
        for (int k = 0; k < points.size(); k++) {
            double a = first.logDensity(points.x()[k], points.y()[k]);
            double b = second.logDensity(points.x()[k], points.y()[k]);
            sum += Math.max(a, b) + Math.log(1 + Math.exp(-Math.abs(a - b)));
        }
        return sum;
    }
}
