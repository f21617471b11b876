package org.isopleth.inference.nested;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isopleth.formats.parsed.LiveCounts;
import org.isopleth.samples.DeadPoints;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;
import org.isopleth.samples.SamplerKind;
import org.isopleth.samples.Samples;

/** A run of a perfect nested sampler, whose prior is the unit ball and whose likelihood falls with the radius. */
public record PerfectRun(List<Point> points) {
    /** A point, with its first coordinate and its radius. */
    public record Point(double x, double radius, double logLikelihood, double birth) {}

    /**
     * A likelihood as a function of ln X.
     *
     * @param edge gives the ln X inside which the likelihood is higher. It differs from the argument on a plateau
     * @param end the ln X at which the run stops
     */
    public record Shape(
            String name, int dimensions, DoubleUnaryOperator logLikelihood, DoubleUnaryOperator edge, double end) {
        public static Shape gaussian(int dimensions, double sd) {
            double bulk = dimensions * Math.log(sd * Math.sqrt(dimensions));
            return smooth(
                    "Gaussian, " + dimensions + "D",
                    dimensions,
                    radius -> -radius * radius / (2 * sd * sd),
                    bulk - 6 - dimensions / 1.5);
        }

        public static Shape smooth(String name, int dimensions, DoubleUnaryOperator ofRadius, double end) {
            return new Shape(
                    name, dimensions, log -> ofRadius.applyAsDouble(Math.exp(log / dimensions)), log -> log, end);
        }

        /** Returns steps that are each 0.8 wide in ln X. */
        public static Shape plateaus() {
            DoubleUnaryOperator edge = log -> -0.8 * (Math.floor(-log / 0.8) + 1);
            return new Shape("Plateaus", 2, log -> -200 * Math.exp(edge.applyAsDouble(log)), edge, -12);
        }

        /** Returns the same likelihood, but zero outside this share of the prior. */
        public Shape within(double share) {
            double outer = Math.log(share);
            return new Shape(
                    name + ", zero in part",
                    dimensions,
                    log -> log > outer ? -1e30 : logLikelihood.applyAsDouble(log),
                    log -> Math.min(outer, log),
                    end);
        }

        public Shape stoppedAt(double logVolume) {
            return new Shape(name, dimensions, logLikelihood, edge, logVolume);
        }

        /** Returns the true figures, by quadrature. */
        public Shrinkage.Figures truth() {
            double step = 1e-3;
            double[] moments = new double[3];
            for (double log = -step / 2; log > end - 40; log -= step) {
                double value = logLikelihood.applyAsDouble(log);
                for (int power = 0; power < 3 && value > -1e20; power++) {
                    moments[power] += step * Math.exp(value + log) * Math.pow(value, power);
                }
            }
            double mean = moments[1] / moments[0];
            return new Shrinkage.Figures(
                    Math.log(moments[0]), mean - Math.log(moments[0]), 2 * (moments[2] / moments[0] - mean * mean));
        }
    }

    public static PerfectRun of(Shape shape, int live, Random random) {
        return new PerfectRun(List.of()).withThreads(shape, live, 0, 1, random);
    }

    /**
     * Adds live points from some ln X on, as a dynamic run does.
     *
     * @param reach the share of the volume inside a contour from which new points are drawn; a correct sampler has 1
     */
    public PerfectRun withThreads(Shape shape, int count, double from, double reach, Random random) {
        List<Point> all = new ArrayList<>(points);
        for (int thread = 0; thread < count; thread++) {
            double birth = from == 0 ? -1e30 : shape.logLikelihood.applyAsDouble(from);
            for (double edge = from; edge > shape.end; ) {
                double log = edge + Math.log(reach * (1 - random.nextDouble()));
                double[] direction = IntStream.range(0, shape.dimensions)
                        .mapToDouble(axis -> random.nextGaussian())
                        .toArray();
                double radius = Math.exp(log / shape.dimensions);
                double x = radius
                        * direction[0]
                        / Math.sqrt(Arrays.stream(direction)
                                .map(each -> each * each)
                                .sum());
                all.add(new Point(x, radius, shape.logLikelihood.applyAsDouble(log), birth));
                birth = shape.logLikelihood.applyAsDouble(log);
                edge = shape.edge.applyAsDouble(log);
            }
        }
        all.sort(Comparator.comparingDouble(Point::logLikelihood));
        return new PerfectRun(all);
    }

    public PerfectRun only(Predicate<Point> passes) {
        return new PerfectRun(points.stream().filter(passes).toList());
    }

    public double[] column(ToDoubleFunction<Point> value) {
        return points.stream().mapToDouble(value).toArray();
    }

    public DeadPoints deadPoints() {
        PerfectRun likely = only(point -> point.logLikelihood > point.birth);
        return LiveCounts.ofBirths(
                likely.column(Point::logLikelihood), likely.column(Point::birth), points.size() - likely.points.size());
    }

    /** Returns the run with the parameters x and r. Without its dead points it is only weighted samples. */
    public Run run(boolean hasDeadPoints) {
        DeadPoints dead = deadPoints();
        var samples = new Samples(
                List.of(Parameter.named("x"), Parameter.named("r")),
                new double[][] {column(Point::x), column(Point::radius)},
                dead.posteriorWeights(),
                column(point -> -point.logLikelihood),
                new int[] {points.size()},
                SamplerKind.NESTED);
        var nesting =
                new Samples.Nesting(dead, IntStream.range(0, points.size()).toArray());
        return Run.of("ball", "test", hasDeadPoints ? samples.withNesting(nesting) : samples);
    }

    /** Returns PolyChord's file of births. */
    public String birthsFile() {
        return lines(row -> points.get(row).x + " " + points.get(row).radius + " " + points.get(row).logLikelihood + " "
                + points.get(row).birth);
    }

    /** Returns a line for each point. */
    public String lines(Function<Integer, String> line) {
        return IntStream.range(0, points.size()).boxed().map(line).collect(Collectors.joining("\n", "", "\n"));
    }
}
