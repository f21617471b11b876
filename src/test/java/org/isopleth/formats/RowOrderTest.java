package org.isopleth.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.isopleth.formats.ToyRows.chain;
import static org.isopleth.formats.ToyRows.csv;
import static org.isopleth.formats.ToyRows.independent;
import static org.isopleth.formats.ToyRows.metropolis;
import static org.isopleth.formats.ToyRows.nested;
import static org.isopleth.formats.ToyRows.sortedBy;
import static org.isopleth.formats.ToyRows.text;
import static org.isopleth.formats.ToyRows.withColumn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.analysis.Analysis;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.samples.Run;
import org.isopleth.samples.SamplerKind;
import org.isopleth.samples.Trials;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;

/** Whether rows are a Markov chain is told from the rows, where the files do not say. */
class RowOrderTest extends Fixtures {
    private static final int SEEDS = 5;

    private Run table(String header, List<double[]> rows) {
        write("t.csv", csv(header, rows));
        return read("t.csv");
    }

    /** No burn-in is advised or cut, so the unit Gaussian keeps its width. */
    private static void assertNoChain(Run run, SamplerKind kind, double sd) {
        assertThat(run.samples().sampler()).isEqualTo(kind);
        Analysis cut = analyse(run, "ignore_rows", "0.5");
        assertThat(cut.samples().rows()).isEqualTo(analyse(run).samples().rows());
        assertThat(cut.column("x").sd()).isCloseTo(sd, within(0.15));
        assertThat(verdictOf(run).burnIn()).isEmpty();
        assertThat(analyse(run).overview().warnings()).noneMatch(warning -> warning.contains("burn-in"));
    }

    @RepeatedTest(SEEDS)
    void rowsSortedByLikelihoodAreNoChainEvenIfTheLastAreUnsorted(RepetitionInfo repetition) {
        Random random = seeded(repetition);
        List<double[]> rows = new ArrayList<>(sortedBy(independent(random, 1000), 2));
        Collections.shuffle(rows.subList(800, 1000), random);
        assertNoChain(
                table("x,y,log_likelihood,log_prior", withColumn(rows, row -> -rows.get(row)[0])),
                SamplerKind.UNCORRELATED,
                1);
    }

    @RepeatedTest(SEEDS)
    void aNestedRunResampledInItsOwnOrderIsNoChainEvenWithoutItsLikelihood(RepetitionInfo repetition) {
        Random random = seeded(repetition);
        List<double[]> dead = nested(random, 300);
        double heaviest = dead.stream().mapToDouble(row -> row[3]).max().orElseThrow();
        List<double[]> rows = dead.stream()
                .flatMap(row ->
                        Collections.nCopies((int) (3 * row[3] / heaviest + random.nextDouble()), Arrays.copyOf(row, 2))
                                .stream())
                .toList();
        assertNoChain(table("x,y", rows), SamplerKind.UNCORRELATED, 1);
    }

    @RepeatedTest(SEEDS)
    void weightsByWhichTheRowsWereDrawnAreNotUsedAgain(RepetitionInfo repetition) {
        Random random = seeded(repetition);
        List<double[]> dead = nested(random, 300);
        double heaviest = dead.stream().mapToDouble(row -> row[3]).max().orElseThrow();
        Supplier<double[]> any = () -> dead.get(random.nextInt(dead.size()));
        Run drawn = table(
                "x,y,logl,weight",
                Stream.generate(any)
                        .filter(row -> random.nextDouble() < row[3] / heaviest)
                        .limit(3000)
                        .toList());
        assertThat(drawn.provenance().weightsInWords()).isEqualTo("equal weights");
        assertNoChain(drawn, SamplerKind.UNCORRELATED, 1);
        assertThat(table("x,y,logl,weight", Stream.generate(any).limit(3000).toList())
                        .provenance()
                        .weightsInWords())
                .contains("weights from");
    }

    @RepeatedTest(SEEDS)
    void theWeightsOfANestedRunAreKnownUnderAnyName(RepetitionInfo repetition) {
        List<double[]> dead = nested(seeded(repetition), 200);
        assertNoChain(table("x,y,fit,p", dead), SamplerKind.NESTED, 1);
        assertNoChain(
                table(
                        "x,y,q",
                        dead.stream()
                                .map(row -> new double[] {row[0], row[1], 300 + Math.log(row[3])})
                                .toList()),
                SamplerKind.NESTED,
                1);
    }

    @Test
    void aChainThatClimbsAtASteadyPaceIsNotTakenForDrawsFromThePrior() {
        Random random = new Random(9);
        double[] at = {300, -300};
        List<double[]> rows = Stream.generate(() -> ToyRows.point(
                        at[0] -= random.nextGaussian() / 5 + 0.1, at[1] += random.nextGaussian() / 5 + 0.1))
                .limit(1500)
                .toList();
        assertThat(table("x,y,log_prob", rows).samples().sampler()).isEqualTo(SamplerKind.MCMC);
    }

    @Test
    void aColumnThatAddsUpToOneIsTheWeight() {
        List<double[]> dead = nested(new Random(1), 200);
        double total = dead.stream().mapToDouble(row -> row[3]).sum();
        Run run = table(
                "x,y,p",
                dead.stream()
                        .map(row -> new double[] {row[0], row[1], row[3] / total})
                        .toList());
        assertThat(listed(run)).containsExactly("x", "y");
        assertNoChain(run, SamplerKind.NESTED, 1);
    }

    @RepeatedTest(SEEDS)
    void rowsSortedByAParameterAreNoChainAndKeepThatParameter(RepetitionInfo repetition) {
        Run run = table("x,y,z", sortedBy(independent(seeded(repetition), 1000), 0));
        assertThat(listed(run)).containsExactly("x", "y", "z");
        assertNoChain(run, SamplerKind.UNCORRELATED, 1);
    }

    @RepeatedTest(SEEDS)
    void aNestedRunStaysOneWhenItIsReweightedAndLosesItsLikelihood(RepetitionInfo repetition) {
        List<double[]> rows = nested(seeded(repetition), 200).stream()
                .map(row -> new double[] {row[0], row[1], row[1] > 0 ? row[3] * Math.exp(-row[0] * row[0] / 2) : 0})
                .toList();
        assertNoChain(table("x,y,weight", rows), SamplerKind.NESTED, Math.sqrt(0.5));
    }

    @RepeatedTest(SEEDS)
    void weightedDrawsAreIndependent(RepetitionInfo repetition) {
        List<double[]> rows = independent(seeded(repetition), 3000).stream()
                .map(row -> new double[] {2 * row[0], 2 * row[1], 3 * row[2]})
                .toList();
        assertNoChain(table("x,y,log_w", rows), SamplerKind.UNCORRELATED, 1);
    }

    @RepeatedTest(SEEDS)
    void resampledRowsCountEachPointOnce(RepetitionInfo repetition) {
        Random random = seeded(repetition);
        List<double[]> points = independent(random, 600);
        Run run = table("x,y,z", random.ints(3000, 0, 600).mapToObj(points::get).toList());
        assertNoChain(run, SamplerKind.UNCORRELATED, 1);
        assertThat(analyse(run).overview().effectiveSamples()).isBetween(400.0, 600.0);
    }

    @RepeatedTest(SEEDS)
    void aChainStaysAChainWithABurnInOrWeightsOrRoundedValues(RepetitionInfo repetition) {
        List<double[]> rows = metropolis(seeded(repetition), 2000, 150);
        Run run = table("x,y,log_prob", rows);
        assertThat(run.samples().sampler()).isEqualTo(SamplerKind.MCMC);
        assertThat(verdictOf(run).burnIn()).isPresent();
        assertThat(table("x,y,log_prob,weight", withColumn(rows, row -> Math.exp(rows.get(row)[1] / 2)))
                        .samples()
                        .sampler())
                .isEqualTo(SamplerKind.MCMC);
        List<double[]> rounded = independent(seeded(repetition), 2000).stream()
                .map(row -> new double[] {Math.rint(10 * row[0]) / 10, Math.rint(10 * row[1]) / 10})
                .toList();
        assertThat(table("x,y", rounded).samples().sampler()).isEqualTo(SamplerKind.MCMC);
    }

    @Test
    void chainsOfAnyLengthAndStartStayChains() {
        Random random = new Random(7);
        for (int trial = 0; trial < Trials.count(100, 3000); trial++) {
            int thinning = random.nextBoolean() ? 1 : random.nextInt(2, 20);
            int rows = (int) Math.pow(10, random.nextDouble(1.4, 3));
            List<double[]> steps = metropolis(
                    random, rows * thinning, random.nextBoolean() ? 0 : Math.pow(10, random.nextDouble(0, 2)));
            List<double[]> kept = IntStream.range(0, rows)
                    .mapToObj(row -> steps.get(row * thinning))
                    .toList();
            replace("t.csv", bytes(csv("x,y,log_prob", kept)));
            Run run = Runs.read(folder, "t.csv", ReadingCorrections.NONE);
            assertThat(run.samples().sampler())
                    .as("trial %d, %d rows", trial, rows)
                    .isEqualTo(SamplerKind.MCMC);
            assertThat(listed(run)).as("trial %d, %d rows", trial, rows).containsExactly("x", "y");
        }
    }

    @Test
    void oneSlowParameterAmongFastOnesIsAChainThatHasNotConverged() {
        Random random = new Random(8);
        List<double[]> rows = IntStream.range(0, 2000)
                .mapToObj(row -> {
                    double[] point = ToyRows.point(
                            random.nextGaussian(), 40 * Math.exp(-row / 1500.0) + random.nextGaussian() / 10);
                    return new double[] {point[0], point[1], random.nextGaussian(), point[2]};
                })
                .toList();
        Run run = table("x,y,z,log_prob", rows);
        assertThat(run.samples().sampler()).isEqualTo(SamplerKind.MCMC);
        assertThat(verdictOf(run).parameters()).contains("y");
    }

    @RepeatedTest(SEEDS)
    void walkersThatTakeTurnsAreAChainAndAreOffered(RepetitionInfo repetition) {
        Random random = seeded(repetition);
        List<List<double[]>> walkers = IntStream.range(0, 12)
                .mapToObj(walker -> metropolis(random, 300, random.nextGaussian()))
                .toList();
        List<double[]> rows = IntStream.range(0, 3600)
                .mapToObj(row -> walkers.get(row % 12).get(row / 12))
                .toList();
        Run run = table("x,y,log_prob,weight", withColumn(rows, row -> Math.exp(rows.get(row)[1] / 2)));
        assertThat(run.samples().sampler()).isEqualTo(SamplerKind.MCMC);
        assertThat(run.provenance().hints())
                .extracting(hint -> hint.setting() + "=" + hint.value())
                .containsExactly("walkers=12");
    }

    @Test
    void sortedRowsOverruleTheFilesButNotTheUser() {
        write("run.txt", chain(sortedBy(independent(new Random(1), 500), 2), -1));
        write("run.paramnames", NAMES);
        write("run.properties.ini", "sampler = mcmc\nignore_rows = 0.3\n");
        assertNoChain(read("run"), SamplerKind.UNCORRELATED, 1);
        assertThat(analyse(read("run", "sampler", "mcmc")).samples().rows()).isEqualTo(350);
    }

    @Test
    void aThinnedChainThatTheUserCallsIndependentCanStillLoseItsBurnIn() {
        write("t.csv", csv("x,y,z", independent(new Random(1), 500)));
        assertThat(analyse(read("t.csv", "sampler", "uncorrelated"), "ignore_rows", "100")
                        .samples()
                        .rows())
                .isEqualTo(400);
    }

    @Test
    void rowsThatAreNoPosteriorSampleAreRefusedUntilTheUserInsists() {
        Random random = new Random(2);
        write(
                "path.csv",
                csv(
                        "x,y,log_prob",
                        IntStream.range(0, 80)
                                .mapToObj(step -> ToyRows.point(5 * Math.pow(0.9, step), -3 * Math.pow(0.95, step)))
                                .toList()));
        write(
                "simplex.csv",
                csv(
                        "x,y,z",
                        IntStream.range(0, 150)
                                .mapToObj(step -> ToyRows.point(
                                        random.nextGaussian() * Math.pow(0.93, step),
                                        random.nextGaussian() * Math.pow(0.93, step)))
                                .toList()));
        assertRefused("simplex.csv", "optimiser");
        write(
                "grid.csv",
                csv(
                        "x,y,z",
                        IntStream.range(0, 120)
                                .mapToObj(point -> ToyRows.point(point / 10 * 0.25, point % 10 * 0.5))
                                .toList()));
        write(
                "prior.csv",
                csv(
                        "x,y,logl",
                        IntStream.range(0, 500)
                                .mapToObj(row -> ToyRows.point(random.nextDouble(-5, 20), random.nextDouble(-9, 9)))
                                .toList()));
        write(
                "dead.csv",
                csv(
                        "x,y,logl",
                        nested(random, 100).stream()
                                .map(row -> Arrays.copyOf(row, 3))
                                .toList()));
        write("m-phys_live.points", text(independent(random, 50), " "));
        Map.of(
                        "path.csv",
                        "optimiser",
                        "grid.csv",
                        "grid",
                        "prior.csv",
                        "prior",
                        "dead.csv",
                        "dead points",
                        "m-phys_live.points",
                        "live points")
                .forEach((file, cause) -> {
                    assertRefused(file, file, cause, "sampler=uncorrelated");
                    assertThat(read(file, "sampler", "uncorrelated").warnings())
                            .anyMatch(warning -> warning.contains(cause));
                });
        assertThat(analyse(read("prior.csv", "column[logl]", "log-weight"))
                        .column("x")
                        .sd())
                .isCloseTo(1, within(0.5));
        assertThat(read("grid.csv", "column[z]", "log-weight").samples().rows()).isEqualTo(120);
    }
}
