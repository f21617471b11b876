package org.isopleth.samples;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DefaultLabelsTest {

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sigma8|\\sigma_8",
                "theta[1,2]|\\theta_{1,2}",
                "log10_M|\\log_{10} M",
                "tau_reio|\\tau_{\\mathrm{reio}}",
                "omegam|\\Omega_{\\rm m}",
                "pi(A)|\\pi(\\mathrm{A})",
                "intercept|",
                "logp|",
                "x}\\input{y|"
            })
    void onlyPlainSymbolsAreTypeset(String name, String label) {
        assertThat(DefaultLabels.of(name).orElse(null)).isEqualTo(label);
    }
}
