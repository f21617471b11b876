package org.isopleth.figure.interval;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.OptionValues;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FunctionExampleTest {
    @ParameterizedTest
    @CsvSource({"w wa, w(z)", "H0 omegam, H(z)/(1+z)", "omegam, E(z)/(1+z)", "a b, f(z)"})
    void anExampleHasItsUsualLabel(String parameters, String label) {
        String formula = FunctionExample.filledIn(OptionValues.NONE, List.of(parameters.split(" ")))
                .get(FigureOptions.FUNCTION);
        assertThat(FunctionExample.labelOf(formula, "z", "z")).isEqualTo(label);
        assertThat(FunctionExample.labelOf(formula + " + 1", "z", "z")).isEqualTo("f(z)");
    }

    @ParameterizedTest
    @CsvSource({"a mu[1] mu[2], mu[*]", "a mu.1 mu.2, mu.*"})
    void anArrayIsItsOwnExampleInEitherSpelling(String parameters, String formula) {
        assertThat(FunctionExample.filledIn(OptionValues.NONE, List.of(parameters.split(" ")))
                        .get(FigureOptions.FUNCTION))
                .isEqualTo(formula);
    }
}
