package org.isopleth.density;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.isopleth.analysis.Analysis;
import org.isopleth.samples.Draws;
import org.isopleth.samples.ToyRun;
import org.junit.jupiter.api.Test;

class DensityHistogramTest {
    @Test
    void haveTheUnitsOfTheDensityEvenForRoundedValues() {
        double[] rounded = Draws.noiseless(100_000, fraction -> Math.rint(400 * fraction) / 100);
        DensityHistogram bars =
                ToyRun.of(rounded).analyse("limits[x]=0 4").marginals().histogram("x", 7);
        assertThat(bars.edges()).hasSize(8).startsWith(0).endsWith(4);
        assertThat(bars.heights()).containsExactly(Draws.filled(7, 0.25), within(0.001));
    }

    @Test
    void anIntegerHasABarForEachValueAndLevelsToMatch() {
        Analysis analysis = ToyRun.of(new double[] {1, 2, 4}).weights(1, 4, 3).analyse();
        assertThat(analysis.marginals().histogram("x", 50).edges()).containsExactly(0.5, 1.5, 2.5, 3.5, 4.5);
        assertThat(analysis.marginals().histogram("x", 50).heights()).containsExactly(0.125, 0.5, 0, 0.375);
        assertThat(analysis.density("x").enclosedAt(4.3)).isEqualTo(0.875);
        assertThat(analysis.density("x").maxResolved()).isZero();
    }

    @Test
    void aPeriodicPeakIsWrapped() {
        double[] angles = Draws.wrapped(Draws.noiseless(1000, fraction -> 2 * fraction - 1), 4);
        assertThat(ToyRun.of(angles)
                        .analyse("limits[x]=0 4 periodic")
                        .marginals()
                        .histogram("x", 4)
                        .heights())
                .containsExactly(0.5, 0, 0, 0.5);
    }
}
