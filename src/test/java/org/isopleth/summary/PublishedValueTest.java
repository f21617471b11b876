package org.isopleth.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.isopleth.latex.Label;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PublishedValueTest {
    private static final List<Double> LEVELS = List.of(0.68, 0.95);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            73.30 +- 1.00                    | 72.3      | 74.3     | 73.30\\pm 1.00
            73.04±1.04                       | 72        | 74.08    | 73.04\\pm 1.04
            $−1.03 \\pm 0.03$                | -1.06     | -1       | -1.03\\pm 0.03
            5 +/- 2 (95% CL)                 | 3         | 7        | 5\\pm 2\\;(95\\%)
            73.3 +1.7 -1.8                   | 71.5      | 75       | 73.3^{+1.7}_{-1.8}
            73.3 -1.8 +1.7                   | 71.5      | 75       | 73.3^{+1.7}_{-1.8}
            73.3^{+1.7}_{−1.8}               | 71.5      | 75       | 73.3^{+1.7}_{-1.8}
            $73.3_{-1.8}^{+1.7}$             | 71.5      | 75       | 73.3^{+1.7}_{-1.8}
            -0.7+0.3/-0.2                    | -0.9      | -0.4     | -0.7^{+0.3}_{-0.2}
            (2.10 ± 0.03)e-9                 | 2.07e-9   | 2.13e-9  | \\left(2.10\\pm 0.03\\right)\\cdot 10^{-9}
            (2.1\\pm 0.1)\\times 10^{-9}     | 2e-9      | 2.2e-9   | \\left(2.1\\pm 0.1\\right)\\cdot 10^{-9}
            2e-9 +1e-10 -2e-10               | 1.8e-9    | 2.1e-9   | {2\\cdot 10^{-9}}^{+1\\cdot 10^{-10}}_{-2\\cdot 10^{-10}}
            < 0.120 (95%)                    | -Infinity | 0.12     | < 0.120\\;(95\\%)
            \\leq 0.036 at 90\\% C.L.        | -Infinity | 0.036    | \\leq 0.036\\;(90\\%)
            < 1.1 × 10^-3, 95%               | -Infinity | 0.0011   | < 1.1\\cdot 10^{-3}\\;(95\\%)
            >3.2                             | 3.2       | Infinity | > 3.2\\;\\mathrm{(no\\ level\\ given)}
            """)
    void keepsItsDigitsAndHasTheEndsThatWereTyped(String typed, double lower, double upper, String latex) {
        PublishedValue value = PublishedValue.parse(typed);
        assertThat(value.ends()).isEqualTo(new Limit.Piece(lower, upper));
        assertThat(value.latexAmong(LEVELS)).isEqualTo(latex);
        assertThat(Label.ofTex(latex).math()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "73.04",
                "73,04 +- 1,04",
                "73 +- 0",
                "73 +- -1",
                "73 +1 +2",
                "73 +- 1 km/s",
                "< 1 (0%)",
                "< 1 (100%)",
                "1e999 +- 1",
                "2.1 +- 0.1 x 10^-9",
                "69.8 ± 0.8 ± 1.7",
                "\\input{x} +- 1",
                ""
            })
    void anythingElseIsRefused(String typed) {
        assertThatThrownBy(() -> PublishedValue.parse(typed)).hasMessageContaining("is not understood");
    }

    @Test
    void itStandsOnlyAtItsOwnLevel() {
        assertThat(PublishedValue.parse("1 +- 2").placeAmong(LEVELS)).hasValue(0);
        assertThat(PublishedValue.parse("1 +- 2").latexAmong(List.of(0.95))).endsWith("(1\\sigma)");
        assertThat(PublishedValue.parse("< 2 (95.4%)").placeAmong(LEVELS)).hasValue(1);
        assertThat(PublishedValue.parse("< 2 (99.7%)").placeAmong(List.of(0.994, 0.999)))
                .isEmpty();
        assertThat(PublishedValue.parse("< 2").placeAmong(LEVELS)).isEmpty();
    }
}
