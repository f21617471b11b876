package org.isopleth.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.convergence.DivergenceSite;
import org.isopleth.analysis.convergence.HamiltonianTests;
import org.isopleth.analysis.convergence.Outcome;
import org.isopleth.analysis.convergence.Verdict;
import org.isopleth.edits.EditText;
import org.isopleth.samples.Draws;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The records of Hamiltonian samplers, from their files to the verdict. */
class HamiltonianRunsTest extends Fixtures {
    private static final int ROWS = 1000;
    private static final String RECORDS = "lp__,accept_stat__,treedepth__,divergent__,energy__,";

    private final Random random = Draws.random(3);

    private static String lines(int from, int to, IntFunction<double[]> row) {
        return IntStream.range(from, to)
                .mapToObj(row)
                .map(cells -> Arrays.stream(cells).mapToObj(String::valueOf).collect(Collectors.joining(",", "", "\n")))
                .collect(Collectors.joining());
    }

    /** Writes two chains. Each row is given from the tree depth on. */
    private Run stan(String names, String comments, IntFunction<double[]> row) {
        for (int chain = 0; chain < 2; chain++) {
            write(
                    "fit_" + (chain + 1) + ".csv",
                    "# stan_version_major = 2\n# model = m\n#   max_depth = 7\n# id = " + chain + "\n" + RECORDS + names
                            + "\n" + comments
                            + lines(
                                    chain * ROWS,
                                    (chain + 1) * ROWS,
                                    k -> Draws.joined(new double[] {-random.nextDouble(), 0.9}, row.apply(k))));
        }
        return read("fit");
    }

    private static Analysis edited(Run run, String edit) {
        return analyse(run).withEdits(List.of(EditText.parse(edit)), (source, settings) -> analyse(run));
    }

    @Test
    void divergencesCountAfterTheBurnInAndNoCutHidesThem() {
        Run run = stan("mu", "", row -> new double[] {
            row % 100 == 0 ? 7 : 3,
            row == 50 || row == 60 ? 1 : 0,
            random.nextGaussian(),
            row == 50 ? 3 : random.nextGaussian()
        });
        HamiltonianTests tests = analyse(run).convergence().hamiltonian().orElseThrow();

        assertThat(tests.divergences()).isEqualTo(2);
        assertThat(tests.treeDepthHits()).hasValue(20);
        assertThat(analyse(run).convergence().outcome()).isEqualTo(Outcome.SAMPLER_FAULT);
        assertThat(analyse(run).overview().warnings())
                .singleElement()
                .asString()
                .contains("2 of 2,000 draws");
        assertThat(edited(run, "cut mu < 2.5").convergence().divergentDraws().values("mu"))
                .hasSize(2)
                .startsWith(3);
        assertThat(edited(run, "drop-chains 1").convergence().outcome().passes())
                .isTrue();
        assertThat(analyse(run, "ignore_rows", "0.1").overview().facts()).contains("0 divergences");
        assertThat(analyse(run, "ignore_rows", "0.1").overview().warnings()).isEmpty();
    }

    @Test
    void oneChainThatKeepsItsEnergyFails() {
        double[] slow = Draws.autoregressive(1, 2 * ROWS, 0.95);
        Run run = stan("mu", "", row ->
                new double[] {3, 0, row < ROWS ? random.nextGaussian() : slow[row], random.nextGaussian()});
        List<Double> bfmi =
                analyse(run).convergence().hamiltonian().orElseThrow().bfmi();

        assertThat(bfmi.get(0)).isCloseTo(2, within(0.2));
        assertThat(bfmi.get(1)).isCloseTo(0.1, within(0.05));
        assertThat(verdictOf(run).reasons()).singleElement().asString().contains("E-BFMI", "in chain 2");
        assertThat(verdictOf(run).runLonger()).isNaN();
    }

    @ParameterizedTest
    @CsvSource({"-1, true", "1, false", "0, false"})
    void onlyDivergencesInItsNeckShowAFunnel(int side, boolean funnel) {
        Verdict verdict = verdictOf(stan("a,v", "", row -> {
            double v = random.nextGaussian();
            boolean diverges = side == 0 ? row % 40 == 0 : side * v > 1.9;
            return new double[] {3, diverges ? 1 : 0, random.nextGaussian(), Math.exp(v) * random.nextGaussian(), v};
        }));

        assertThat(verdict.divergenceSite().map(DivergenceSite::parameter).orElse(""))
                .isEqualTo(side == 0 ? "" : "v");
        assertThat(verdict.advice().get(0).startsWith("This is a funnel: a narrows where v is low"))
                .isEqualTo(funnel);
        assertThat(verdict.runLonger()).isNaN();
    }

    @Test
    void turingsAdaptationIsNoPartOfItsRecords() {
        write(
                "turing.csv",
                "iteration,chain,mu,is_adapt,numerical_error,hamiltonian_energy,tree_depth\n"
                        + lines(0, ROWS, row -> new double[] {
                            row,
                            1,
                            random.nextGaussian(),
                            row < 100 ? 1 : 0,
                            row % 50 == 0 ? 1 : 0,
                            row < 100 ? 1000 : random.nextGaussian(),
                            row == 500 ? 10 : 2
                        }));
        HamiltonianTests tests =
                analyse(read("turing.csv")).convergence().hamiltonian().orElseThrow();

        assertThat(tests.divergences()).isEqualTo(18);
        assertThat(tests.bfmi().get(0)).isCloseTo(2, within(0.2));
        assertThat(tests.treeDepthHits()).hasValue(1);
    }

    /** The columns are a simplex of three, the Cholesky factor of a 2 × 2 correlation, and three scalars. */
    @ParameterizedTest
    @CsvSource({"4, twice y_rep", "5, y_rep", "0, y_rep", "99, y_rep"})
    void stansDerivedColumnsFollowThoseOfItsMassMatrix(int dimensions, String derived) {
        String comments = dimensions == 0
                ? ""
                : "# Diagonal elements of inverse mass matrix:\n# 1" + ", 0.123456".repeat(dimensions - 1) + "\n";
        Run run = stan("p.1,p.2,p.3,L.1.1,L.2.1,L.1.2,L.2.2,s,twice,y_rep", comments, row -> {
            double a = random.nextDouble() / 2;
            double b = random.nextDouble() / 2;
            double r = random.nextDouble();
            double s = random.nextGaussian();
            return new double[] {
                3, 0, s, a, b, 1 - a - b, 1, r, 0, Math.sqrt(1 - r * r), s, 2 * s, random.nextGaussian()
            };
        });

        assertThat(run.samples().parameters().stream()
                        .filter(Parameter::derived)
                        .map(Parameter::name))
                .containsExactly(derived.split(" "));
    }
}
