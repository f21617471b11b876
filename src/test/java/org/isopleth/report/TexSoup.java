package org.isopleth.report;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isopleth.latex.Label;

/** Labels that no one should write. */
public final class TexSoup {
    public static final List<String> HOSTILE = List.of(
            "a_b % c & d #1",
            "<script>alert(1)</script>",
            "\\input{secret}",
            "$\\input{secret}$",
            "^^5cinput{secret}",
            "\\includegraphics{x}",
            "\\newcommand{\\a}{\\a}\\a",
            "\\end{tabular}\\end{document}",
            "a}{b",
            "{a",
            "$",
            "$$",
            "$ $",
            "$$a$$",
            "[3pt]",
            "*",
            "a\\\\b",
            "a\n\n\\par",
            "\u0000\u007f\u0085",
            "=1+1",
            "\\text{a b}",
            "x_\\text{eff}",
            "\\mathbb{E}",
            "x^\\boldsymbol\\theta",
            "\\tfrac12",
            "\\operatorname{tr} C",
            "\\frac",
            "\\left(",
            "a^b^c",
            "\\sqrt[",
            "\\hat",
            "\\mbox{\\alpha}",
            "\\text{a_b}",
            "{\\hat a^b}^c",
            "a'_b^c",
            "a^b\\rm^c",
            "\\ell_\\max",
            "σ₈ Ωₘ² ± 5 µm °",
            "Ångström née Łukasz ß ő ç ą",
            "宇宙 😀 \ud800",
            "e\u0301\u0301 \u202e",
            "½ ﬁ ´ ™",
            "W".repeat(5000),
            "😀".repeat(500),
            "$a$b".repeat(500),
            "\\qquad".repeat(49) + " a",
            "\\boldsymbol{".repeat(8) + "a" + "}".repeat(8));

    private static final String[] TOKENS = """
            a b x 1 2 + - = < > ( ) [ ] | / . , ; : ! ? * ' ' ~ ^ ^ ^ _ _ _ { } $ % & # \\ \\alpha \\Omega \\ell \\prime
            \\hbar \\neq \\dots \\cdots \\sum \\int \\max \\ln \\deg \\langle \\rangle \\vert \\mid \\| \\{ \\} \\_ \\% \\& \\#
            \\, \\! \\: \\quad \\rm \\bf \\it \\cal \\sf \\tt \\mathrm \\mathbf \\mathcal \\mathbb \\mathsf \\mathtt \\mathit
            \\boldsymbol \\bm \\hat \\hat \\vec \\bar \\widetilde \\ddot \\overline \\sqrt \\sqrt[3] \\frac \\tfrac \\left( \\right)
            \\left. \\right| \\big \\Bigl( \\text \\textbf \\textit \\textrm \\mbox \\operatorname {ab} {a-b} {a\\_b} é""".split("\\s+");

    private TexSoup() {}

    /** Short, and mostly with balanced braces, so that a fair share is admitted as maths. */
    public static String draw(Random random, int depth) {
        return Stream.generate(() -> depth > 0 && random.nextInt(4) == 0
                        ? "{" + draw(random, depth - 1) + "}"
                        : TOKENS[random.nextInt(TOKENS.length)] + (random.nextInt(4) == 0 ? " " : ""))
                .limit(1 + random.nextInt(2 + 2 * depth))
                .collect(Collectors.joining());
    }

    public static List<String> admitted(Random random, int count) {
        return Stream.generate(() -> draw(random, 2))
                .filter(tex -> Label.ofTex(tex).math())
                .distinct()
                .limit(count)
                .toList();
    }
}
