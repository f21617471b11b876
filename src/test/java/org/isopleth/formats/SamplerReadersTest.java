package org.isopleth.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Evidence;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;
import org.isopleth.samples.SamplerKind;
import org.isopleth.samples.WeightedValues;
import org.junit.jupiter.api.Test;

class SamplerReadersTest extends Fixtures {

    private Run read(Map<String, String> files) {
        files.forEach(this::write);
        return read("");
    }

    @Test
    void stanLosesItsWarmUpAndKeepsItsDivergences() {
        Run run = read(SamplerFiles.stan());
        assertThat(names(run)).containsExactly("mu", "theta[1,2]");
        assertThat(column(run, "mu")).containsExactly(1, 2, 3, 2);
        assertThat(run.samples().minusLogPosterior()).containsExactly(1, 2, 1, 2);
        assertThat(run.provenance().divergences()).hasValue(2);
        assertThat(run.provenance().warmUpRows()).isEqualTo(4);
        assertThat(read("toy-2.csv").samples().chainLengths()).containsExactly(2, 2);
    }

    @Test
    void stanWarmUpIsCountedWhereNothingAdapted() {
        write("a.csv", SamplerFiles.stan().get("toy-1.csv").replace("# Adaptation terminated\n", ""));
        assertThat(column(read("a.csv"), "mu")).containsExactly(1, 2);
        write("a.csv", SamplerFiles.stan().get("toy-1.csv").replace("sample (Default)", "optimize"));
        assertRefused("a.csv", "optimize", "no samples");
    }

    @Test
    void montePythonOrdersItsColumnsByRole() {
        Run run = read(SamplerFiles.montePython());
        assertThat(names(run)).containsExactly("omega_b", "z_reio");
        assertThat(run.samples().chainLengths()).containsExactly(3, 2);
        assertThat(parameter(run, "omega_b").bounds()).isEqualTo(new Bounds(Double.NEGATIVE_INFINITY, 3));
        assertThat(parameter(run, "omega_b").label()).startsWith("10^{2}");
        assertThat(parameter(run, "z_reio").derived()).isTrue();
        assertThat(run.fixed()).isEqualTo(Map.of("w", -1.0));
        assertThat(run.burnIn().advice().orElseThrow().leastRows()).containsExactly(1, 0);
    }

    @Test
    void cosmosisKeepsOnlyItsLastDump() {
        Run run = read(SamplerFiles.cosmosis());
        assertThat(run.samples().column(0)).containsExactly(0.3, 0.4);
        assertThat(run.samples().weights()).containsExactly(new double[] {Math.exp(-1), 1}, within(1e-12));
        assertThat(run.samples().withoutBookkeeping().parameters())
                .extracting(Parameter::derived)
                .containsExactly(false, true);
        assertThat(run.samples().parameters().get(0).bounds()).isEqualTo(new Bounds(0.1, 0.9));
        assertThat(run.samples().sampler()).isEqualTo(SamplerKind.NESTED);
        assertThat(run.provenance().evidence()).hasValue(new Evidence(-3.5, 0.25));
    }

    @Test
    void cosmosisWalkersTakeTurns() {
        Run run = read(Map.of("e.txt", "#a--b\tpost\n#sampler=emcee\n#walkers=2\n1\t0\n10\t-1\n2\t0\n20\t-1\n"));
        assertThat(run.samples().column(0)).containsExactly(1, 2, 10, 20);
        assertThat(run.samples().chains()).isEqualTo(2);
    }

    @Test
    void polyChordHasTwiceTheLogLikelihood() {
        Run run = read(SamplerFiles.polyChord());
        assertThat(run.format()).isEqualTo("polychord");
        assertThat(run.samples().minusLogPosterior()).containsExactly(2, 1, 45);
        assertThat(run.provenance().evidence()).hasValue(new Evidence(-2.5, 0.2));
        assertThat(column(read("pc_equal_weights.txt"), "x")).containsExactly(1, 2, 3);
    }

    /** A unit Gaussian under a flat prior from 0 to 10, sampled by exact draws inside each contour. */
    @Test
    void deadPointsGiveThePosteriorAndTheEvidence() {
        var random = new Random(3);
        var live = new PriorityQueue<double[]>(Comparator.comparingDouble(point -> -point[0]));
        random.doubles(1000).forEach(unit -> live.add(new double[] {10 * unit, -1e30}));
        Function<double[], String> line = point -> point[0] + " " + -point[0] * point[0] / 2 + " " + point[1] + "\n";
        var dead = new StringBuilder();
        for (int step = 0; step < 4000; step++) {
            double[] worst = live.remove();
            dead.append(line.apply(worst));
            live.add(new double[] {worst[0] * random.nextDouble(), -worst[0] * worst[0] / 2});
        }
        Run run = read(Map.of(
                "n_dead-birth.txt",
                dead.toString(),
                "n_phys_live-birth.txt",
                live.stream().map(line).collect(Collectors.joining())));
        assertThat(WeightedValues.of(run.samples().column(0), run.samples().weights())
                        .mean())
                .isCloseTo(Math.sqrt(2 / Math.PI), within(0.04));
        assertThat(run.provenance().evidence().orElseThrow().logZ())
                .isCloseTo(Math.log(Math.sqrt(Math.PI / 2) / 10), within(0.12));
    }

    @Test
    void multiNestPrefersItsWeightedFile() throws IOException {
        Run run = read(SamplerFiles.multiNest());
        assertThat(column(run, "mass")).containsExactly(1, 2);
        assertThat(run.samples().minusLogPosterior()).containsExactly(2, 1);
        assertThat(run.provenance().evidence()).hasValue(new Evidence(-7, 0.1));
        Files.delete(folder.resolve("1-.txt"));
        assertThat(column(read(""), "mass")).containsExactly(2);
        assertThat(read("").samples().minusLogPosterior()).containsExactly(1);
    }

    @Test
    void ultraNestNeverGivesTheUnitCube() {
        assertThat(read(SamplerFiles.ultraNest()).samples().weights()).containsExactly(0.25, 0.75);
        assertThat(column(read("run1/chains/weighted_post_untransformed.txt"), "a b"))
                .containsExactly(1, 2);
    }

    @Test
    void bilbyHasPriorsInTwoForms() {
        Run run = read(SamplerFiles.bilby());
        assertThat(run.samples().withoutBookkeeping().parameters())
                .containsExactly(
                        new Parameter("phi", "\\varphi", false, new Bounds(0, 6), true),
                        new Parameter("m", "m", false, new Bounds(1, 5), false),
                        Parameter.named("q").asDerived());
        assertThat(run.samples().minusLogPosterior()).containsExactly(4, 5);
    }

    @Test
    void traceLogsHaveNoBookkeepingAmongTheirParameters() {
        SamplerFiles.beast().forEach(this::write);
        SamplerFiles.mrBayes().forEach(this::write);
        assertThat(names(read("apes.log"))).containsExactly("kappa.1");
        assertThat(read("apes.log").samples().minusLogPosterior()).containsExactly(9, 5);
        assertThat(names(read("apes.run2.p"))).containsExactly("r(A<->C)");
        assertThat(read("apes.run2.p").samples().minusLogPosterior()).containsExactly(9, 5, 9, 5);
        assertThat(read("apes.run1.p").burnIn().advice()).isPresent();
    }

    @Test
    void codaMatchesItsBlocksByIteration() {
        Run run = read(SamplerFiles.coda());
        assertThat(column(run, "a")).containsExactly(10, 11, 12, 13, 14, 15);
        assertThat(column(run, "b[1,2]")).isEqualTo(new double[] {Double.NaN, 21, 22, Double.NaN, 24, 25});
        write("CODAchain2.txt", "1 13\n");
        assertRefused("", "CODAchain2.txt has 1 line", "describes 5");
    }

    @Test
    void emceeLeavesOutTheStepsNotYetTaken() {
        SamplerFiles.emcee(folder.resolve("chain.dat"));
        Run run = read("chain.dat");
        assertThat(run.samples().column(1)).containsExactly(10, 30, 20, 40);
        assertThat(run.samples().minusLogPosterior()).containsExactly(1, 3, 2, 4);
    }

    @Test
    void arvizIsReadFromInsideAGzip() throws IOException {
        SamplerFiles.arviz(folder.resolve("plain.nc"));
        write("fit.NC.gz", gzip(Files.readAllBytes(folder.resolve("plain.nc"))));
        Run run = read("fit.NC.gz");
        assertThat(names(run)).containsExactly("theta[1]", "theta[2]");
        assertThat(column(run, "theta[2]")).containsExactly(10, 20, 30, 40, 50, 60);
        assertThat(run.samples().chainLengths()).containsExactly(3, 3);
        assertThat(run.provenance().divergences()).hasValue(1);
    }

    @Test
    void numpyOrderAndByteOrderChangeNothing() {
        write("c.npy", SamplerFiles.npy("'<f8'", false, "(3, 2)", 1, 10, 2, 20, 3, 30));
        write("f.npy", SamplerFiles.npy("'>f8'", true, "(3, 2)", 1, 2, 3, 10, 20, 30));
        write("named.npy", SamplerFiles.npy("[('x', '<f8'), ('param2', '<f8')]", false, "(3,)", 1, 10, 2, 20, 3, 30));
        for (String name : List.of("c.npy", "f.npy", "named.npy")) {
            assertThat(column(read(name), "param2")).as(name).containsExactly(10, 20, 30);
        }
        assertThat(column(read("c.npy", "transposed", "T"), "param2")).containsExactly(2, 20);
        write("objects.npy", SamplerFiles.npy("'|O'", false, "(1,)", 0));
        assertRefused("objects.npy", "pickle");
    }

    @Test
    void theLongerAxisOfAnEnsembleCountsTheSteps() {
        write("e.npy", SamplerFiles.npy("'<f8'", false, "(3, 2, 1)", 1, 10, 2, 20, 3, 30));
        assertThat(read("e.npy").samples().column(0)).containsExactly(1, 2, 3, 10, 20, 30);
        assertThat(read("e.npy").warnings()).singleElement().asString().contains("2 chains", "chains=3");
        assertThat(read("e.npy", "chains", "3").samples().chainLengths()).containsExactly(2, 2, 2);
    }

    @Test
    void anNpzGivesItsWeights() throws IOException {
        write(
                "w.npz",
                SamplerFiles.npz(Map.of(
                        "samples", SamplerFiles.npy("'<f8'", false, "(2, 2)", 1, 10, 2, 20),
                        "weights", SamplerFiles.npy("'<f8'", false, "(2,)", 3, 4))));
        assertThat(read("w.npz").samples().weights()).containsExactly(3, 4);
        assertThat(names(read("w.npz"))).containsExactly("param1", "param2");
    }

    @Test
    void bareNumbersThatCannotBeWeightsAreATable() {
        write("flat.txt", "-1 5 6\n2 5 7\n-3 6 8\n-4 7 9\n");
        assertThat(column(read("flat.txt"), "param1")).containsExactly(-1, 2, -3, -4);
        write("walkers.txt", "0 5 6\n1 5 7\n2 6 8\n".repeat(5));
        assertThat(read("walkers.txt", "column[param1]", "chain").samples().chainLengths())
                .containsExactly(5, 5, 5);
    }

    @Test
    void tablesThatWouldMisleadSayWhy() {
        write("long.csv", "iteration,value\n1,0.5\n2,0.6\n1,20\n2,21\n");
        assertThat(read("long.csv").warnings()).anyMatch(text -> text.contains("long form"));
        write("nested.csv", "x,log_w\n1,-2\n2,-3\n");
        assertThat(read("nested.csv").warnings()).singleElement().asString().contains("column[log_w]=parameter");
        assertThatThrownBy(() -> read("nested.csv", "transposed", "T")).hasMessageContaining("cannot be transposed");
        write("joined.csv", "x,y\n1,2\n3,4\nx,y\n5,6\n7,8\n");
        assertRefused("joined.csv", "line 4", "header is repeated");
    }

    @Test
    void stanWithoutItsCommentsShowsItsWarmUpInTheStepSize() {
        write("a.csv", "lp__,accept_stat__,stepsize__,x\n0,1,2,9\n0,1,0.4,8\n0,1,0.5,1\n0,1,0.5,2\n");
        assertThat(read("a.csv").burnIn().advice().orElseThrow().amount()).isEqualTo(2);
    }

    @Test
    void correctionsOverrideEachGuess() {
        write("t.csv", "weight,w,x\n70,1,1\n80,2,10\n90,3,2\n60,4,20\n");
        assertThat(names(read("t.csv", "column[weight]", "parameter"))).containsExactly("weight", "w", "x");
        assertThat(read("t.csv", "column[w]", "weight").samples().weights()).containsExactly(1, 2, 3, 4);
        assertThat(column(read("t.csv", "walkers", "2"), "x")).containsExactly(1, 2, 10, 20);
        assertThat(read("t.csv", "chains", "2").samples().chainLengths()).containsExactly(2, 2);
        assertThat(read("t.csv", "sampler", "nested").samples().sampler()).isEqualTo(SamplerKind.NESTED);
        assertThat(read("t.csv", "column[y]", "weight").warnings()).anyMatch(text -> text.contains("no column \"y\""));
        assertThatThrownBy(() -> read("t.csv", "chains", "3")).hasMessageContaining("3 chains of equal length");
        write("bare.txt", ROWS);
        assertThat(names(read("bare.txt"))).hasSize(2);
        assertThat(names(read("bare.txt", "format", "table"))).hasSize(4);
    }
}
