package org.isopleth.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.isopleth.samples.Draws.gaussian;
import static org.isopleth.samples.Draws.map;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {
    @ParameterizedTest
    @CsvSource({
        "1234.5, 1230",
        "0.5, 0.5",
        "-0.0, 0",
        "0.00001234, 0.0000123",
        "1.236e-6, 1.24e-6",
        "9.999e8, 1e9",
        "NaN, NaN"
    })
    void writesThreeFiguresBriefly(double value, String text) {
        assertThat(Numbers.brief(value, 3)).isEqualTo(text);
    }

    @Test
    void writesAnyNumberSoThatItReadsBack() {
        double[] values = map(gaussian(1, 500), x -> Math.sinh(100 * x));

        assertThat(map(values, value -> Double.parseDouble(Numbers.exact(value))))
                .containsExactly(values);
    }

    @Test
    void countsInWords() {
        assertThat(List.of(Numbers.count(1, "row"), Numbers.count(12000, "row")))
                .containsExactly("1 row", "12,000 rows");
    }
}
