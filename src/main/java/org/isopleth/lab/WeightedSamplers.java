package org.isopleth.lab;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Random;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;
import org.isopleth.samples.SamplerKind;

/** An importance sampler and a nested sampler for a target in one dimension. Both give uneven weights. */
public final class WeightedSamplers {
    /** A nested run stops when its live points span about this much, and the likelihood is nearly flat across them. */
    private static final double LAST_WIDTH = 0.2;

    private WeightedSamplers() {}

    /** Draws from a Gaussian, and weights each draw by the target over that Gaussian. */
    public static Run importance(TargetDistribution target, double mean, double sd, int rows, Random random) {
        double[] values = new double[rows];
        double[] logWeights = new double[rows];
        for (int row = 0; row < rows; row++) {
            double z = random.nextGaussian();
            values[row] = mean + sd * z;
            logWeights[row] = target.logDensity(values[row]) + z * z / 2;
        }
        return ToyRuns.weighted(
                "Importance samples",
                target.parameters(),
                new double[][] {values},
                logWeights,
                SamplerKind.UNCORRELATED);
    }

    /**
     * Runs nested sampling under a flat prior from −reach to reach, with as many live points as make that many rows.
     * The target must have one peak: a new point is then drawn exactly, from a bracket that shrinks around it.
     */
    public static Run nested(TargetDistribution target, double reach, int rows, Random random) {
        record Point(double x, double logLikelihood) {}
        int count = livePoints(reach, rows);
        double peak = target.curve().mode();
        PriorityQueue<Point> live = new PriorityQueue<>(Comparator.comparingDouble(Point::logLikelihood));
        double[] bracket = {-reach, reach};
        double floor = Double.NEGATIVE_INFINITY;
        double[] values = new double[rows];
        double[] logWeights = new double[rows];
        int deaths = rows - count;
        for (int row = 0; row < rows; row++) {
            while (row <= deaths && live.size() < count) {
                double x = bracket[0] + random.nextDouble() * (bracket[1] - bracket[0]);
                Point trial = new Point(x, target.logDensity(x));
                if (trial.logLikelihood() > floor) {
                    live.add(trial);
                } else {
                    bracket[x < peak ? 0 : 1] = x;
                }
            }
            Point dead = live.remove();
            floor = dead.logLikelihood();
            values[row] = dead.x();
            // Each death takes 1/count of the prior volume that is left, and the last live points share the rest.
            logWeights[row] = floor - (double) Math.min(row, deaths) / count;
        }
        List<Parameter> parameters = ToyRuns.parameters(List.of(new Bounds(-reach, reach)));
        return ToyRuns.weighted("Nested samples", parameters, new double[][] {values}, logWeights, SamplerKind.NESTED);
    }

    public static int livePoints(double reach, int rows) {
        return (int) (rows / (1 + StrictMath.log(2 * reach / LAST_WIDTH)));
    }
}
