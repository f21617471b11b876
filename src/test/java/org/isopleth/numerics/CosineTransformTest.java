package org.isopleth.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.isopleth.samples.Draws;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CosineTransformTest {
    @ParameterizedTest
    @CsvSource({"2, 2", "8, 6", "10, 16", "18, 20"})
    void isTheSumThatDefinesIt(int width, int height) {
        double[] cells = Draws.gaussian(1, width * height);
        double[] direct = new double[cells.length];
        for (int to = 0; to < direct.length; to++) {
            for (int from = 0; from < cells.length; from++) {
                direct[to] += cells[from]
                        * Math.cos(Math.PI * (to / height) * (from % width + 0.5) / width)
                        * Math.cos(Math.PI * (to % height) * (from / width + 0.5) / height);
            }
        }

        assertThat(VectorOps.flattened(CosineTransform.of(VectorOps.toRows(cells, width))))
                .containsExactly(direct, within(1e-11));
    }
}
