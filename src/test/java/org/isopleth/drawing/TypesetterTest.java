package org.isopleth.drawing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.isopleth.latex.Label;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TypesetterTest {
    @ParameterizedTest
    @ValueSource(strings = {"\\frac", "\\left(", "a^b^c", "\\sqrt[", "a_b%&#", "-", "日本", "\\right)"})
    void anyLabelLeavesInk(String text) {
        assertThat(Typesetter.of(List.of(Label.ofTex(text)))
                        .outline()
                        .getBounds2D()
                        .getWidth())
                .isBetween(0.1, 10.0);
    }

    @Test
    void oneFormulaDoesNotChangeTheSpacingOfTheNext() {
        Typesetter.math("7{-}7");
        double mediumSpace = 4 / 18.0;
        assertThat(Typesetter.math("8-8").width() - Typesetter.math("8{-}8").width())
                .isCloseTo(2 * mediumSpace, within(0.01));
    }
}
