package org.isopleth.lab;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.stream.IntStream;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.DeadPoints;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;
import org.isopleth.samples.SamplerKind;
import org.isopleth.samples.Samples;

/**
 * A nested run of an invented lensing survey, with all its dead points. The priors are flat, and the likelihood is Gaussian
 * in Ωm, S8 and the alignment amplitude. Each new point is drawn exactly, by rejection from a box around the contour.
 */
final class ToyNestedRun {
    private static final int LIVE_POINTS = 1000;
    private static final int DEATHS = 11 * LIVE_POINTS;
    private static final List<Parameter> PARAMETERS = List.of(
            new Parameter("omegam", "\\Omega_\\mathrm{m}", false, new Bounds(0.1, 0.6), false),
            new Parameter("sigma8", "\\sigma_8", false, new Bounds(0.4, 1.3), false),
            new Parameter("A_IA", "A_\\mathrm{IA}", false, new Bounds(-5, 5), false),
            new Parameter("S8", "S_8", true, Bounds.NONE, false));
    /** Of Ωm, S8 and the amplitude. */
    private static final double[] MEANS = {0.29, 0.78, 0.5};

    private static final double[] SDS = {0.04, 0.02, 0.35};

    private record Point(double[] values, double logLikelihood, double birth) {}

    private ToyNestedRun() {}

    static Run lensing(String name) {
        Random random = ToyRuns.random(2006, 0);
        PriorityQueue<Point> live = new PriorityQueue<>(Comparator.comparingDouble(Point::logLikelihood));
        while (live.size() < LIVE_POINTS) {
            live.add(drawInside(Double.NEGATIVE_INFINITY, random));
        }
        List<Point> dead = new ArrayList<>();
        while (!live.isEmpty()) {
            dead.add(live.remove());
            if (dead.size() <= DEATHS) {
                live.add(drawInside(dead.get(dead.size() - 1).logLikelihood, random));
            }
        }
        double[] logLikelihoods =
                dead.stream().mapToDouble(Point::logLikelihood).toArray();
        double[] births = dead.stream().mapToDouble(Point::birth).toArray();
        double[] counts = DeadPoints.liveCountsOf(logLikelihoods, births);
        double[][] columns = new double[PARAMETERS.size()][];
        Arrays.setAll(
                columns,
                column ->
                        dead.stream().mapToDouble(point -> point.values[column]).toArray());
        // The last live points share what is left of the volume.
        double[] logWeights = IntStream.range(0, dead.size())
                .mapToDouble(point -> logLikelihoods[point] - (double) Math.min(point, DEATHS) / LIVE_POINTS)
                .toArray();
        Run run = ToyRuns.weighted(name, PARAMETERS, columns, logWeights, SamplerKind.NESTED);
        var points =
                new DeadPoints(logLikelihoods, births, counts, Map.of(), DeadPoints.Origin.of(DeadPoints.Basis.BIRTHS));
        return run.withSamples(run.samples()
                .withWeights(
                        run.samples().weights(),
                        Arrays.stream(logLikelihoods).map(value -> -value).toArray())
                .withNesting(new Samples.Nesting(
                        points, IntStream.range(0, dead.size()).toArray())));
    }

    private static Point drawInside(double contour, Random random) {
        double reach = Math.sqrt(-2 * contour);
        Bounds matter = within(0, MEANS[0] - reach * SDS[0], MEANS[0] + reach * SDS[0]);
        Bounds amplitude = within(
                1,
                (MEANS[1] - reach * SDS[1]) / Math.sqrt(matter.upper() / 0.3),
                (MEANS[1] + reach * SDS[1]) / Math.sqrt(matter.lower() / 0.3));
        Bounds alignment = within(2, MEANS[2] - reach * SDS[2], MEANS[2] + reach * SDS[2]);
        while (true) {
            double omegam = matter.lower() + matter.width() * random.nextDouble();
            double sigma8 = amplitude.lower() + amplitude.width() * random.nextDouble();
            double aligned = alignment.lower() + alignment.width() * random.nextDouble();
            double[] measured = {omegam, sigma8 * Math.sqrt(omegam / 0.3), aligned};
            double logLikelihood = 0;
            for (int k = 0; k < measured.length; k++) {
                double distance = (measured[k] - MEANS[k]) / SDS[k];
                logLikelihood -= distance * distance / 2;
            }
            if (logLikelihood > contour) {
                return new Point(new double[] {omegam, sigma8, aligned, measured[1]}, logLikelihood, contour);
            }
        }
    }

    private static Bounds within(int parameter, double lower, double upper) {
        Bounds prior = PARAMETERS.get(parameter).bounds();
        return new Bounds(Math.max(lower, prior.lower()), Math.min(upper, prior.upper()));
    }
}
