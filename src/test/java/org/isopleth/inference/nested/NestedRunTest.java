package org.isopleth.inference.nested;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.inference.nested.PerfectRun.Shape;
import org.isopleth.lab.ToyRuns;
import org.isopleth.samples.DeadPoints;
import org.isopleth.samples.Samples;
import org.isopleth.samples.Trials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class NestedRunTest {
    private static final Shape GAUSSIAN = Shape.gaussian(3, 0.05);

    static Stream<Shape> shapes() {
        return Stream.of(
                GAUSSIAN,
                Shape.gaussian(12, 0.03),
                Shape.plateaus(),
                Shape.gaussian(2, 0.1).within(0.3));
    }

    private static Random random(int seed) {
        return ToyRuns.random(25, seed);
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void findsTheTrueFiguresWithinTheirErrors(Shape shape) {
        DeadPoints points = PerfectRun.of(shape, 600, random(0)).deadPoints();
        var shrinkage = new Shrinkage(points);
        Shrinkage.Figures found = shrinkage.expected();
        Shrinkage.Figures errors = shrinkage.errors();
        Shrinkage.Figures truth = shape.truth();

        assertThat(found.logEvidence()).isCloseTo(truth.logEvidence(), within(3.5 * errors.logEvidence()));
        assertThat(found.logEvidence()).isCloseTo(points.logEvidence(), within(1e-9));
        assertThat(found.klDivergence()).isCloseTo(truth.klDivergence(), within(3.5 * errors.klDivergence()));
        assertThat(found.dimensionality()).isCloseTo(truth.dimensionality(), within(3.5 * errors.dimensionality()));
        assertThat(errors.logEvidence() / Math.sqrt(truth.klDivergence() / 600)).isBetween(0.85, 1.45);
        assertThat(Completion.whyUnfinished(points)).isEmpty();
    }

    @Test
    void aConstantInTheLikelihoodMovesOnlyTheEvidence() {
        DeadPoints points = PerfectRun.of(GAUSSIAN, 50, random(1)).deadPoints();
        Shrinkage.Figures plain = new Shrinkage(points).expected();
        Shrinkage.Figures shifted = new Shrinkage(points.shifted(-1e6)).expected();

        assertThat(shifted.logEvidence()).isCloseTo(plain.logEvidence() - 1e6, within(1e-6));
        assertThat(shifted.klDivergence()).isCloseTo(plain.klDivergence(), within(1e-6));
        assertThat(shifted.dimensionality()).isCloseTo(plain.dimensionality(), within(1e-6));
    }

    @Test
    void theInsertionProbabilityIsUniformWithFewLivePointsPlateausAndAddedPoints() {
        int runs = Trials.count(300, 3000);
        for (Shape shape : List.of(GAUSSIAN, Shape.plateaus())) {
            double[] found = IntStream.range(0, runs)
                    .mapToObj(seed ->
                            PerfectRun.of(shape, 8, random(seed)).withThreads(shape, 12, -4, 1, random(-1 - seed)))
                    .mapToDouble(run ->
                            InsertionRanks.of(run.deadPoints()).orElseThrow().probability())
                    .sorted()
                    .toArray();

            assertThat(found[runs / 10]).isCloseTo(0.1, within(1.1 / Math.sqrt(runs)));
            assertThat(found[runs / 2]).isCloseTo(0.5, within(1.8 / Math.sqrt(runs)));
        }
    }

    @Test
    void theInsertionTestFailsASamplerThatMissesTheEdgeOfEachContour() {
        PerfectRun faulty = new PerfectRun(List.of()).withThreads(GAUSSIAN, 300, 0, 0.85, random(2));

        assertThat(InsertionRanks.of(faulty.deadPoints()).orElseThrow().probability())
                .isLessThan(1e-4);
    }

    @Test
    void noticesARunThatStoppedEarlyOrLostItsLivePoints() {
        PerfectRun early = PerfectRun.of(GAUSSIAN.stoppedAt(-3), 200, random(3));
        assertThat(Completion.whyUnfinished(early.deadPoints()).orElseThrow()).contains("stopped before");

        PerfectRun whole = PerfectRun.of(GAUSSIAN, 200, random(3));
        double bulk = GAUSSIAN.logLikelihood().applyAsDouble(-8);
        assertThat(Completion.whyUnfinished(whole.only(point -> point.logLikelihood() < bulk)
                                .deadPoints())
                        .orElseThrow())
                .contains("live points of this nested run are missing");
        // The live points hold the rest of the posterior, if the likelihood is nearly even among them.
        assertThat(Completion.whyUnfinished(
                        PerfectRun.of(GAUSSIAN.stoppedAt(-8), 200, random(3)).deadPoints()))
                .isEmpty();
    }

    @Test
    void theErrorOfAMeanIsItsScatterAndHalfSamplesAgree() {
        record Mean(double value, double error, double byHalves) {}
        List<Mean> means = IntStream.range(0, Trials.count(200, 1000))
                .mapToObj(seed -> {
                    Samples samples = PerfectRun.of(Shape.gaussian(8, 0.1), 40, random(seed))
                            .run(true)
                            .samples();
                    double[] radii = samples.column(1);
                    var noise = new NestedNoise(samples.nesting().orElseThrow(), samples.weights());
                    double mean = meanOf(radii, samples.weights());
                    double squares = noise.halfSamples(32)
                            .mapToDouble(half -> Math.pow(meanOf(radii, half) - mean, 2))
                            .average()
                            .orElseThrow();
                    return new Mean(mean, noise.of(radii), Math.sqrt(squares));
                })
                .toList();

        // As independent samples, the radii would get under half of their scatter.
        assertThat(NestedCalibration.of(means, Mean::value, Mean::error).ratio())
                .isBetween(0.85, 1.15);
        assertThat(NestedCalibration.of(means, Mean::value, Mean::byHalves).ratio())
                .isBetween(0.85, 1.15);
    }

    private static double meanOf(double[] values, double[] weights) {
        double sum = 0;
        double total = 0;
        for (int row = 0; row < values.length; row++) {
            sum += weights[row] * values[row];
            total += weights[row];
        }
        return sum / total;
    }
}
