package org.isopleth.report;

import static org.assertj.core.api.Assertions.assertThat;

import org.isopleth.samples.Parameter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LabelTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "\\Omega_b h^2",
                "{\\rm{ln}}(10^{10} A_s)",
                "Ly\\alpha \\, \\Delta_\\ast",
                "f\\ [\\%]",
                "\\chi^2_\\mathrm{a\\_b}"
            })
    void ordinaryLabelsAreMaths(String tex) {
        assertThat(Label.ofTex(tex).latex()).isEqualTo("$" + tex + "$");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\\input{/etc/passwd}",
                "\\newcommand{\\a}{\\a}\\a",
                "^^5cinput{x}",
                "a}{b",
                "{a",
                "a$ \\alpha $b",
                "50%",
                "a & b",
                "a\\\\b",
                "a\\",
                "a_",
                "{{{{{{{{{a}}}}}}}}}"
            })
    void anythingElseStaysText(String tex) {
        Label label = Label.ofTex(tex);
        assertThat(label).isEqualTo(new Label(tex, false));
        assertThat(label.latex().replaceAll("\\\\(textbackslash\\{}|textasciicircum\\{}|[#$%&_{}])", ""))
                .doesNotContain("\\", "$", "%", "&", "_", "^", "{", "}");
    }

    @Test
    void aNameIsNeverReadAsLatex() {
        assertThat(Label.of(Parameter.named("log_10(a)")).latex()).isEqualTo("log\\_10(a)");
    }

    @Test
    void titlesHaveMathsBetweenPairsOfDollars() {
        assertThat(Labels.pieces("free $m_\\nu$"))
                .containsExactly(new Label("free ", false), new Label("m_\\nu", true));
        assertThat(Labels.pieces("5$ run")).containsExactly(new Label("5$ run", false));
    }
}
