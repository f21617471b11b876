package org.isopleth.formats;

import static org.assertj.core.api.Assertions.assertThat;

import org.isopleth.formats.parsed.ParameterRules;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DollarLabelsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            R&D cost, $   | R&D cost, $
            $H_0$         | H_0
            $m$ [kg]      | m [kg]
            $A_{          | A_{
            $c\\,[\\$]$   | c\\,[\\$]
            """)
    void onlyTheDollarsThatMarkMathsAreDropped(String written, String label) {
        assertThat(ParameterRules.label(written)).isEqualTo(label);
    }
}
