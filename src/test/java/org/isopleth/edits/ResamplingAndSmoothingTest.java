package org.isopleth.edits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.ExportedRun;
import org.isopleth.lab.ToyRuns;
import org.isopleth.samples.ToyRun;
import org.isopleth.samples.Trials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResamplingAndSmoothingTest {
    /** Turns a unit Gaussian into one of mean 1.8, with a heavy tail of weights. */
    private static final String SHIFT = "reweight lnL = 1.8*x";

    private static ToyRun gaussian(int rows, int seed) {
        Random random = ToyRuns.random(3, seed);
        double[] x = new double[rows];
        Arrays.setAll(x, row -> random.nextGaussian());
        return ToyRun.of(x);
    }

    @ParameterizedTest
    @ValueSource(strings = {"resample", "resample; rows = 20", "sample-prior", "reweight chi2 = x^2; smooth = true"})
    void isWrittenAsItIsRead(String line) {
        assertThat(EditText.of(EditText.parse(line))).isEqualTo(line);
    }

    @Test
    void equalWeightsKeepTheDistributionAndRepeatNoRow() {
        double[] x = new Random(1).doubles(20_000, -5, 5).sorted().toArray();
        ToyRun run = ToyRun.of(x)
                .weights(Arrays.stream(x)
                        .map(value -> 1e-9 * Math.exp(-value * value / 2))
                        .toArray())
                .nested();
        Analysis equal = run.edited("resample");

        assertThat(ExportedRun.of(equal).samples().weights()).containsOnly(1);
        assertThat(equal.samples().rows() / (2000 * Math.sqrt(2 * Math.PI))).isCloseTo(1, within(0.03));
        assertThat(equal.samples().column(0)).doesNotHaveDuplicates();
        assertThat(equal.column("x").sd()).isCloseTo(run.edited().column("x").sd(), within(0.002));
        assertThat(run.edited("resample; rows = 300").samples().rows()).isEqualTo(300);
        assertThatThrownBy(() -> run.edited("resample; rows = 9000")).hasMessageContaining("at most");
    }

    @Test
    void smoothingLowersTheErrorOfAMean() {
        double plain = 0;
        double smoothed = 0;
        for (int seed = 0; seed < Trials.count(100, 1000); seed++) {
            ToyRun run = gaussian(1000, seed);
            plain += Math.pow(run.edited(SHIFT).column("x").mean() - 1.8, 2);
            smoothed +=
                    Math.pow(run.edited(SHIFT + "; smooth = true").column("x").mean() - 1.8, 2);
        }

        assertThat(smoothed).isLessThan(0.85 * plain);
    }

    @Test
    void neitherHidesAHeavyTailAndFalseChangesNothing() {
        ToyRun run = gaussian(2000, 0);
        String heavy = "reweight lnL = 0.48*x^2";
        double shape = run.edited(heavy).edited().paretoK();

        assertThat(shape).isGreaterThan(0.6);
        assertThat(run.edited(heavy + "; smooth = true").edited().paretoK()).isGreaterThan(shape - 1e-9);
        assertThat(run.edited(heavy, "resample").edited().paretoK()).isEqualTo(shape);
        assertThat(run.edited(heavy + "; smooth = false").samples().weights())
                .isEqualTo(run.edited(heavy).samples().weights());
    }
}
