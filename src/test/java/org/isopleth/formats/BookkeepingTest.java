package org.isopleth.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.isopleth.formats.ToyRows.chain;
import static org.isopleth.formats.ToyRows.csv;
import static org.isopleth.formats.ToyRows.independent;
import static org.isopleth.formats.ToyRows.metropolis;
import static org.isopleth.formats.ToyRows.text;
import static org.isopleth.formats.ToyRows.withColumn;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.isopleth.analysis.ExportedRun;
import org.isopleth.samples.Run;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A sampler's records are no parameters, and a matrix without names is a chain only if it behaves as one. */
class BookkeepingTest extends Fixtures {
    private final Random random = new Random(3);
    private final List<double[]> draws = independent(random, 1000);

    @Test
    void turingsRecordsAreNotListedOrJudgedButCanBePlotted() {
        List<double[]> rows = withColumn(
                withColumn(withColumn(draws, row -> row < 500 ? 3 : 7), row -> row % 100 == 0 ? 1 : 0),
                row -> random.nextDouble());
        write("t.csv", csv("x,y,lp,n_steps,numerical_error,hamiltonian_energy", rows));
        Run run = read("t.csv");

        assertThat(listed(run)).containsExactly("x", "y");
        assertThat(run.provenance().divergences()).hasValue(10);
        assertThat(run.samples().minusLogPosterior()[0]).isEqualTo(-draws.get(0)[2]);
        assertThat(verdictOf(run).parameters()).isEmpty();
        assertThat(analyse(run).column("n_steps").mean()).isEqualTo(5);
        assertThat(names(ExportedRun.of(analyse(run)))).containsExactly("x", "y");
        assertThat(listed(read("t.csv", "column[n_steps]", "parameter"))).containsExactly("x", "y", "n_steps");
    }

    @Test
    void aNameThatCouldBePhysicalIsBookkeepingOnlyInItsSamplersCompany() {
        List<double[]> rows = withColumn(withColumn(draws, row -> random.nextGaussian()), row -> random.nextGaussian());
        write("star.csv", csv("x,y,energy,temperature,lp", rows));
        assertThat(listed(read("star.csv"))).containsExactly("x", "y", "energy", "temperature", "lp");
        write("lal.csv", csv("x,y,deltalogl,cycle,time", rows));
        assertThat(listed(read("lal.csv"))).containsExactly("x", "y", "time");
        write("nest.csv", csv("x,y,deltalogl,logw,time", rows));
        assertThat(read("nest.csv").samples().weights()).containsOnly(1);
        write("fit.csv", csv("x,y,lp", draws));
        assertThat(listed(read("fit.csv"))).containsExactly("x", "y");
    }

    @RepeatedTest(5)
    void countersRatesAndConstantsOfEachChainAreToldByHowTheyBehave(RepetitionInfo repetition) {
        Random own = seeded(repetition);
        List<double[]> rows = new ArrayList<>();
        for (int chain = 1; chain <= 2; chain++) {
            double accepted = 0;
            double clock = 0;
            List<double[]> steps = metropolis(own, 600, 0);
            for (int step = 1; step <= 600; step++) {
                accepted += own.nextDouble() < 0.3 ? 1 : 0;
                clock += own.nextDouble(0.1, 0.2);
                double[] at = steps.get(step - 1);
                rows.add(new double[] {
                    chain, at[0], 0.5 + at[1] / 1000, 10 * step, clock, accepted / step, 0.1 * chain, own.nextInt(3)
                });
            }
        }
        write("t.csv", csv("chain,x,narrow,n,seconds,r,eps,model", rows));
        Run run = read("t.csv");
        assertThat(listed(run)).containsExactly("x", "narrow", "model");
        assertThat(run.warnings()).hasSize(4).allMatch(warning -> warning.contains("=parameter"));
    }

    @Test
    void aMatrixWhoseFirstColumnIsSeldomNegativeIsATable() {
        write(
                "m.txt",
                text(
                                draws.stream()
                                        .map(row -> new double[] {3 + row[0] / 2, row[1], row[2]})
                                        .toList(),
                                " ") + "-0.1 0 0\n");
        assertThat(listed(read("m.txt"))).hasSize(3);
        write("chain.txt", chain(draws, -1) + "-1 0 0 0\n");
        assertRefused("chain.txt", "line 1001", "weight", "format=table");
    }

    @Test
    void hotChainsAreLeftOut() {
        write(
                "beta.csv",
                csv(
                        "x,y,logl,chain,beta",
                        withColumn(withColumn(draws, row -> row / 500), row -> row < 500 ? 1 : 0.25)));
        assertThat(read("beta.csv").samples().chainLengths()).containsExactly(500);
        write(
                "t.csv",
                csv(
                        "x,y,logl,chain,temperature",
                        withColumn(withColumn(draws, row -> row / 250), row -> row < 500 ? 1 : 4)));
        assertThat(read("t.csv").samples().chainLengths()).containsExactly(250, 250);
    }

    @ParameterizedTest
    @ValueSource(strings = {"wt", "count", "importance"})
    void aColumnThatMayHoldWeightsIsTheFirstWarning(String name) {
        List<double[]> rows = metropolis(random, 500, 100);
        write("t.csv", csv("x,y,z," + name, withColumn(rows, row -> random.nextInt(1, 9))));
        assertThat(analyse(read("t.csv")).overview().warnings().get(0)).contains("column[" + name + "]=weight");
        assertThat(read("t.csv", "column[" + name + "]", "weight").provenance().hints())
                .isEmpty();
    }

    private Run matrix(UnaryOperator<double[]> rowOf) {
        write("m.txt", text(draws.stream().map(rowOf).toList(), " "));
        return read("m.txt");
    }

    @Test
    void aMatrixIsAChainIfItStartsWithAWeightAndAFit() {
        assertThat(matrix(row -> new double[] {random.nextInt(1, 4), 7 - row[2], row[0], row[1]})
                        .format())
                .isEqualTo("getdist");
        assertThat(matrix(row -> new double[] {Math.exp(row[0]), 7 - row[2], row[0], row[1]})
                        .format())
                .isEqualTo("getdist");
        assertThat(matrix(row -> new double[] {1, 0, row[0], row[1]}).format()).isEqualTo("getdist");
    }

    @Test
    void aMatrixOfPositiveParametersIsATable() {
        Run run = matrix(
                row -> new double[] {0.6 + row[0] / 50, 3 + row[1], random.nextGaussian(), random.nextGaussian()});
        assertThat(listed(run)).containsExactly("param1", "param2", "param3", "param4");
        assertThat(analyse(run).column("param1").mean()).isCloseTo(0.6, within(0.003));
        assertThat(listed(matrix(row -> new double[] {Math.exp(row[0]), row[1], random.nextGaussian()})))
                .hasSize(3);
        assertThat(listed(read("m.txt", "format", "getdist"))).hasSize(1);
    }

    @Test
    void anUnclearMatrixIsAskedAbout() {
        write(
                "m.txt",
                text(
                        draws.stream()
                                .map(row -> new double[] {random.nextInt(1, 4), random.nextGaussian(), row[0], row[1]})
                                .toList(),
                        " "));
        assertRefused("m.txt", "m.txt", "format=getdist", "format=table");
        assertThat(listed(read("m.txt", "format", "table"))).hasSize(4);
        assertThat(listed(read("m.txt", "format", "getdist"))).hasSize(2);

        write(
                "scales.txt",
                text(
                        draws.stream()
                                .map(row -> new double[] {
                                    Math.exp(row[0]),
                                    Math.exp(row[1]),
                                    Math.exp(row[1]) * random.nextGaussian(),
                                    Math.exp(row[1]) * random.nextGaussian()
                                })
                                .toList(),
                        " "));
        assertRefused("scales.txt", "format=table");
    }

    @Test
    void aSecondColumnOfTheWrongSignIsTurned() {
        write("run.txt", chain(draws, 1));
        write("run.paramnames", NAMES);
        assertThat(read("run").samples().minusLogPosterior()[0]).isEqualTo(-draws.get(0)[2]);
        assertThat(read("run", "column[minuslogpost]", "minus-log-posterior")
                        .samples()
                        .minusLogPosterior()[0])
                .isEqualTo(draws.get(0)[2]);
    }
}
