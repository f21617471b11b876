package org.isopleth.formats.array;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.isopleth.samples.Draws;
import org.junit.jupiter.api.Test;

class StepAxisTest {
    @Test
    void onlyValuesThatFollowOneAnotherShowTheSteps() {
        NdArray chainsFirst = new NdArray("", new int[] {300, 20, 1}, Draws.autoregressive(1, 6000, 0.8));
        NdArray independent = new NdArray("", new int[] {300, 20, 1}, Draws.gaussian(1, 6000));

        assertThat(StepAxis.isClearly(chainsFirst, 1)).isTrue();
        assertThat(StepAxis.isClearly(chainsFirst, 0)).isFalse();
        assertThat(StepAxis.isClearly(chainsFirst.withAxes(new int[] {1, 0, 2}), 0))
                .isTrue();
        assertThat(StepAxis.isClearly(independent, 1)).isFalse();
    }

    @Test
    void walkersThatDriftTogetherAreNotTakenForSteps() {
        double[] values = Draws.gaussian(1, 6000);
        Arrays.setAll(values, index -> values[index] + Math.floorDiv(index, 20));

        assertThat(StepAxis.isClearly(new NdArray("", new int[] {300, 20, 1}, values), 1))
                .isFalse();
    }
}
