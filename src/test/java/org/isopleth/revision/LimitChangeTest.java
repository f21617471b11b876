package org.isopleth.revision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.samples.ToyRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LimitChangeTest {
    private static Analysis run(DoubleUnaryOperator fromGaussian, String bounds) {
        double[] values = new double[4000];
        var random = new Random(1);
        Arrays.setAll(values, k -> fromGaussian.applyAsDouble(random.nextGaussian()));
        return Analysis.of(ToyRun.of(values).run(), Settings.DEFAULTS.with("limits[x]", bounds));
    }

    private static List<LimitChange> between(Analysis before, Analysis after) {
        return LimitChange.between("run", before, after, List.of("x", "absent"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-12, 1, 1e9})
    void aShiftIsSignedAndInEarlierStandardDeviationsAtAnyScale(double unit) {
        LimitChange change = between(run(z -> unit * (10 + z), ""), run(z -> unit * (8 + 0.5 * z), ""))
                .get(0);
        assertThat(change.sigmas()).isCloseTo(-2, within(0.06));
        assertThat(change.widthRatio()).isCloseTo(0.5, within(1e-9));
        assertThat(change.level()).isEqualTo(0.68);
        assertThat(change.inWords())
                .startsWith("x in run (68%): ")
                .endsWith("σ, 50% narrower")
                .doesNotContain("\\");
    }

    @Test
    void aShiftThatIsNotPrintedIsNoChange() {
        assertThat(between(run(z -> 10 + z, ""), run(z -> 10 + z + 1e-9, ""))).isEmpty();
    }

    @Test
    void aWiderErrorAloneIsALargeChange() {
        LimitChange change = between(run(z -> z, ""), run(z -> 1.5 * z, "")).get(0);
        assertThat(change.sigmas()).isCloseTo(0, within(0.03));
        assertThat(change.isLarge()).isTrue();
    }

    @Test
    void anUpperLimitMovesByItsEndAtTheUsualLevel() {
        LimitChange change = between(run(Math::abs, "0 N"), run(z -> 1.2 * Math.abs(z), "0 N"))
                .get(0);
        assertThat(change.level()).isEqualTo(0.95);
        assertThat(change.now()).startsWith("<");
        assertThat(change.sigmas()).isCloseTo(0.2 * 1.96 / Math.sqrt(1 - 2 / Math.PI), within(0.04));
    }

    @Test
    void anAngleMovesTheShortWayRound() {
        String period = "0 360 periodic";
        LimitChange change = between(run(z -> (355 + 10 * z) % 360, period), run(z -> (365 + 10 * z) % 360, period))
                .get(0);
        assertThat(change.sigmas()).isCloseTo(1, within(0.05));
    }

    @Test
    void anUpperLimitThatBecomesTwoSidedIsALargeChangeThoughNoSampleMoved() {
        LimitChange change = between(run(Math::abs, "0 N"), run(Math::abs, "")).get(0);
        assertThat(change.sigmas()).isCloseTo(0, within(1e-9));
        assertThat(change.level()).isEqualTo(0.95);
        assertThat(change.isLarge()).isTrue();
        assertThat(change.movement()).endsWith("now two-sided");
    }
}
