package org.isopleth.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.isopleth.samples.Draws;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SkylineMatrixTest {
    /** Banded, with a full last row, as a spline with a cusp is. The sizes end inside a block of rows and on its edge. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3, 4, 9, 30})
    void solvesWhatItMultiplied(int size) {
        Random random = Draws.random(size);
        SkylineMatrix matrix = new SkylineMatrix(size);
        double[] wanted = Draws.gaussian(size, size);
        double[] product = new double[size];
        for (int i = 0; i < size; i++) {
            for (int j = i == size - 1 ? 0 : Math.max(0, i - random.nextInt(7)); j <= i; j++) {
                double value = i == j ? 2.0 * size : random.nextDouble();
                matrix.add(j, i, value);
                product[i] += value * wanted[j];
                product[j] += i == j ? 0 : value * wanted[i];
            }
        }
        SkylineMatrix.Factor factor = matrix.factorise();

        assertThat(factor.solve(product)).containsExactly(wanted, within(1e-12));
        assertThat(SkylineMatrix.dot(factor.whiten(product), factor.whiten(product)))
                .isCloseTo(SkylineMatrix.dot(wanted, product), within(1e-9));
    }

    @Test
    void leavesOutADirectionInWhichItIsSingular() {
        SkylineMatrix matrix = new SkylineMatrix(2);
        matrix.add(0, 0, 4);
        matrix.add(1, 0, 4);
        matrix.add(1, 1, 4);

        assertThat(matrix.factorise().solve(new double[] {8, 8})).containsExactly(2, 0);
    }
}
