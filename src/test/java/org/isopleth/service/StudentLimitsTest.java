package org.isopleth.service;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.SpecJson;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudentLimitsTest {
    private static FigureSpec spec(String fields) {
        return SpecJson.read(
                ("{'version': 1, 'datasets': [{'source': 'example:cmb'}], " + fields + "}").replace('\'', '"'), "test");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        'parameters': ['*']                                          | only in a forest plot
        'panels': [{'parameters': ['a', 'b', 'c']}]                  | panels of one or two
        'panels': [{}, {}, {}, {}, {}, {}, {}]                       | up to 6 panels
        'panels': [{'function': 'integral (x, x, 0, z)'}]            | no integrals
        'marks': [{'type': 'region', 'condition': 'integral(x, x, 0, H0) > 1'}] | no integrals
        """)
    void whatWouldHoldUpAClassIsRefused(String fields, String reason) {
        assertThatThrownBy(() -> StudentLimits.check(spec(fields))).hasMessageContaining(reason);
    }

    @Test
    void aSmallComposedFigureIsAllowed() {
        assertThatCode(
                        () -> StudentLimits.check(
                                spec(
                                        "'kind': 'panels', 'panels': [{'parameters': ['a', 'b']}, {'kind': 'function', 'function': 'a*z'}]")))
                .doesNotThrowAnyException();
    }
}
