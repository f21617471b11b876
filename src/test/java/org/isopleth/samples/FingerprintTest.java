package org.isopleth.samples;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class FingerprintTest {
    private static final double[] X = {-0.0, 1.5, -2};
    private static final double[] Y = {4, Double.NaN, 6};

    /** Exported figures hold these, so a change here breaks them. */
    @Test
    void isPinnedAndIgnoresSettings() {
        assertThat(ToyRun.of(X, Y).weights(1, 2, 3).analyse("ignore_rows=1").fingerprint())
                .isEqualTo("3:65550db1f705bd61");
    }

    @Test
    void changesWithAnyValueWeightOrOrder() {
        assertThat(List.of(
                        ToyRun.of(X, Y),
                        ToyRun.of(Y, X),
                        ToyRun.of(X, Y).weights(1, 1, 2),
                        ToyRun.of(Draws.changed(X, Math.nextUp(1.5), 1), Y)))
                .extracting(toy -> Fingerprint.of(toy.run().samples()))
                .doesNotHaveDuplicates();
    }
}
