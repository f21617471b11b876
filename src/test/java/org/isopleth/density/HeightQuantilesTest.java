package org.isopleth.density;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HeightQuantilesTest {
    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-300, 1e300})
    void agreesWithASortOfAllTheCells(double scale) {
        var random = new SplittableRandom(4);
        double[][] heights = new double[40][60];
        for (double[] row : heights) {
            // Some are zero, some are tied, and some are far below the lowest class.
            Arrays.setAll(
                    row, i -> scale * (i % 7 == 0 ? random.nextInt(3) / 4.0 : Math.exp(-15 * random.nextDouble())));
        }
        double[] widths = random.doubles(60).toArray();
        double[] depths = random.doubles(40, 0, 1 / scale).toArray();
        List<double[]> cells = IntStream.range(0, 2400)
                .mapToObj(k ->
                        new double[] {heights[k / 60][k % 60], heights[k / 60][k % 60] * depths[k / 60] * widths[k % 60]
                        })
                .filter(cell -> cell[1] > 0)
                .sorted(Comparator.comparingDouble(cell -> cell[0]))
                .toList();
        double total = cells.stream().mapToDouble(cell -> cell[1]).sum();
        var quantiles = new HeightQuantiles(heights, widths, depths);
        for (double fraction : new double[] {0, 1e-6, 0.003, 0.05, 0.32, 0.6, 0.99}) {
            int index = 0;
            for (double reached = cells.get(0)[1]; reached < fraction * total; reached += cells.get(index)[1]) {
                index++;
            }
            assertThat(quantiles.at(fraction)).as("at %s", fraction).isEqualTo(cells.get(index)[0]);
        }
    }
}
