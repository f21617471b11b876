package org.isopleth.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.isopleth.core.BadInputException;
import org.isopleth.summary.gaussian.Gaussian;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GaussianTest {
    private static Gaussian of(String means, String rows, boolean fisher) {
        List<List<Double>> matrix =
                Arrays.stream(rows.split("/")).map(GaussianTest::numbers).toList();
        return new Gaussian(1, List.of("a", "b", "c"), numbers(means), matrix, fisher);
    }

    private static List<Double> numbers(String text) {
        return Arrays.stream(text.split(" ")).map(Double::valueOf).toList();
    }

    @Test
    void aFisherMatrixIsInvertedBeforeItIsMarginalisedAtAnyScale() {
        Gaussian gaussian = of("0 NaN 0", "2e26 1e13 0/1e13 2 1e-5/0 1e-5 2e-10", true);
        assertThat(gaussian.offered()).containsExactly("a", "c");
        double[][] covariance = gaussian.covarianceOf(List.of("c", "a"));
        assertThat(covariance[0][0]).isCloseTo(0.75e10, withinPercentage(1e-10));
        assertThat(covariance[0][1]).isCloseTo(0.25e-8, withinPercentage(1e-10));
        assertThat(covariance[1][1]).isCloseTo(0.75e-26, withinPercentage(1e-10));
        assertThat(gaussian).isEqualTo(of("0 NaN 0", "2e26 1e13 0/1e13 2 1e-5/0 1e-5 2e-10", true));
    }

    @Test
    void aCovarianceMayBeSingularInWhatIsNotOffered() {
        assertThat(of("0 0 NaN", "1 0 1/0 1 1/1 1 2", false).offered()).containsExactly("a", "b");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 0         | 1 0 0/0 1 0/0 0 1       | false | 2 means
            0 0 0       | 1 0 0/0 1/0 0 1         | false | row of b has 2 numbers
            0 0 0       | 1 0 0/0 1 0             | false | 2 rows
            0 0 0       | 1 0 0/0 1 0/0 0 NaN     | false | mean of c and its row
            NaN NaN NaN | 1 0 0/0 1 0/0 0 1       | false | at least one
            0 0 0       | 1 .5 0/.4 1 0/0 0 1     | false | not symmetric: for a and b
            0 0 0       | 1 0 0/0 -1 0/0 0 1      | false | diagonal for b
            0 0 0       | 1 0 2/0 1 0/2 0 1       | false | for a and c
            0 0 0       | 1 .9 .9/.9 1 0/.9 0 1   | false | not positive definite
            0 0 0       | 1 0 1/0 1 1/1 1 2       | false | a, b, c has no variance
            0 0 NaN     | 1 0 0/0 1 0/0 0 0       | true  | c is unconstrained
            0 0 0       | 1 0 0/0 4 2/0 2 1       | true  | combination of b, c is unconstrained
            1e20 0 0    | 1 0 0/0 1 0/0 0 1       | false | a has an sd of 1
            """)
    void saysWhatIsWrong(String means, String rows, boolean fisher, String words) {
        assertThatThrownBy(() -> of(means, rows, fisher))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(words);
    }
}
