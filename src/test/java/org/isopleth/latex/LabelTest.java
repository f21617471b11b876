package org.isopleth.latex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import org.isopleth.drawing.Typesetter;
import org.isopleth.report.TexSoup;
import org.isopleth.samples.DefaultLabels;
import org.isopleth.samples.Draws;
import org.isopleth.samples.Parameter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scilab.forge.jlatexmath.TeXConstants;
import org.scilab.forge.jlatexmath.TeXFormula;

class LabelTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "\\Omega_b h^2",
                "{\\rm{ln}}(10^{10} A_s)",
                "\\Omega_\\mathrm{m}",
                "\\left(\\frac{a}{b}\\right)^2",
                "f''^2_x",
                "{}^{4}{\\rm He}",
                "\\sqrt[3]{\\hat x}",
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
                "\\frac",
                "\\frac{a}",
                "\\left(",
                "a\\right)",
                "a^b^c",
                "a_b_c",
                "a^b'",
                "{\\hat a^b}^c",
                "\\sqrt[",
                "\\hat",
                "\\big a",
                "\\mbox{\\alpha}",
                "\\text{a_b}",
                "\\,",
                " ",
                "{{{{{{{{{a}}}}}}}}}"
            })
    void anythingElseStaysText(String tex) {
        Label label = Label.ofTex(tex);
        assertThat(label).isEqualTo(new Label(tex, false));
        assertThat(label.latex()
                        .replace("{\\char36}", "")
                        .replace("{[}", "")
                        .replaceAll("\\\\(textbackslash\\{}|textasciicircum\\{}|[#$%&_{}])", ""))
                .doesNotContain("\\", "$", "%", "&", "_", "^", "{", "}");
    }

    @Test
    void addsTheBracesThatOnlySomeTypesettersNeed() {
        assertThat(Label.ofTex("\\ell_\\max^\\rm{a}")).isEqualTo(new Label("\\ell_{\\max}^\\mathrm{a}", true));
    }

    @Test
    void whatIsAdmittedTheFiguresCanTypeset() {
        // Typesetter records JLaTeXMath's symbols on first use. That must happen before these formulas change them.
        Typesetter.math("x");
        for (String tex : TexSoup.admitted(Draws.random(2), 1000)) {
            assertThatNoException()
                    .as(tex)
                    .isThrownBy(
                            () -> new TeXFormula(Label.ofTex(tex).text()).createTeXIcon(TeXConstants.STYLE_TEXT, 10));
        }
    }

    @Test
    void writesUnicodeWithLatexsOwnCharacters() {
        assertThat(new Label("Ωé中", false).latex()).isEqualTo("$\\Omega$\\'{e}{[}U+4E2D]");
    }

    @Test
    void aTypedLabelIsMathsOnlyIfItLooksLikeMaths() {
        assertThat(Labels.typed("H_0")).containsExactly(new Label("H_0", true));
        assertThat(Labels.typed("Hubble rate")).containsExactly(new Label("Hubble rate", false));
        assertThat(Labels.typed("a_b_c")).containsExactly(new Label("a_b_c", false));
        assertThat(Labels.typed("$h$ now")).containsExactly(new Label("h", true), new Label(" now", false));
    }

    @ParameterizedTest
    @ValueSource(strings = {"St. Paul's", "Paul's", "log mass", "M [Msun]", "half-life", "in km"})
    void wordsInAFilesLabelStayAsTyped(String words) {
        assertThat(Label.of(Parameter.named("x").withLabel(words))).isEqualTo(new Label(words, false));
    }

    @ParameterizedTest
    @ValueSource(strings = {"H0", "f'(x)", "w + wa", "m c", "100 h", "n_{run} h"})
    void symbolsInAFilesLabelAreMaths(String symbols) {
        assertThat(Label.of(Parameter.named("x").withLabel(symbols)).math()).isTrue();
    }

    @Test
    void uprightTextKeepsItsPunctuation() {
        assertThat(Label.ofTex(DefaultLabels.upright("St. Paul's (N/S), 5%")))
                .isEqualTo(new Label("\\mbox{St. Paul's (N/S), 5\\%}", true));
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
