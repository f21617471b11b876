package org.isopleth.latex;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Escapes any text as ASCII that LaTeX prints with its own fonts and no package. */
public final class LatexText {
    /** A character with any marks on it. */
    private static final Pattern LETTER = Pattern.compile("(?s).\\p{M}*");

    private static final Pattern COMMAND = Pattern.compile("(\\\\[a-zA-Z]+) ?");

    private static final Map<String, String> MATHS = pairs("""
            α \\alpha β \\beta γ \\gamma δ \\delta ε \\varepsilon ϵ \\epsilon ζ \\zeta η \\eta θ \\theta ϑ \\vartheta
            ι \\iota κ \\kappa λ \\lambda μ \\mu ν \\nu ξ \\xi ο o π \\pi ϖ \\varpi ρ \\rho ς \\varsigma σ \\sigma
            τ \\tau υ \\upsilon φ \\varphi ϕ \\phi χ \\chi ψ \\psi ω \\omega Γ \\Gamma Δ \\Delta Θ \\Theta Λ \\Lambda
            Ξ \\Xi Π \\Pi Σ \\Sigma Υ \\Upsilon Φ \\Phi Ψ \\Psi Ω \\Omega < < > > | | − - ± \\pm × \\times · \\cdot
            ÷ \\div ≤ \\leq ≥ \\geq ≈ \\approx ≠ \\neq ∼ \\sim ∞ \\infty ∂ \\partial ∑ \\Sigma √ \\surd → \\to ° ^\\circ
            ′ ' ☉ \\odot ⊙ \\odot ⊕ \\oplus ℓ \\ell ℏ \\hbar ⟨ \\langle ⟩ \\rangle""");
    /** A [ or * is in braces because either would be an argument of a \\ before it. */
    private static final Map<String, String> TEXT = pairs("""
            # \\# $ {\\char36} % \\% & \\& _ \\_ { \\{ } \\} \\ \\textbackslash{} ^ \\textasciicircum{}
            ~ \\textasciitilde{} [ {[} * {*} ` {`} " {''} ß \\ss{} æ \\ae{} Æ \\AE{} œ \\oe{} Œ \\OE{} ø \\o{} Ø \\O{}
            ł \\l{} Ł \\L{} ı \\i{} – -- — --- ‘ {`} ’ ' “ {``} ” {''} ⁄ / Α A Β B Ε E Ζ Z Η H Ι I Κ K Μ M Ν N Ο O Ρ P
            Τ T Χ X""");

    static final String MARKS = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327";
    static final String ACCENTS = "`'^~=u.\"rHvc";

    private LatexText() {}

    private static Map<String, String> pairs(String table) {
        String[] words = table.split("\\s+", -1);
        Map<String, String> pairs = new HashMap<>();
        for (int k = 0; k < words.length; k += 2) {
            pairs.put(words[k], words[k + 1]);
        }
        return Map.copyOf(pairs);
    }

    /** A character that LaTeX lacks is written as its code, such as [U+4E2D], so that names stay distinct. */
    public static String escape(String text) {
        return LETTER.matcher(text)
                .results()
                .map(match -> letter(match.group()))
                .collect(Collectors.joining());
    }

    /** Replaces the command for each Greek letter with the letter itself. */
    static String withGreekLetters(String latex) {
        return COMMAND.matcher(latex)
                .replaceAll(command -> MATHS.entrySet().stream()
                        .filter(pair -> pair.getValue().equals(command.group(1))
                                && pair.getKey().matches("\\p{IsGreek}"))
                        .map(Map.Entry::getKey)
                        .findFirst()
                        .orElse("$0"));
    }

    private static String letter(String letter) {
        if (MATHS.containsKey(letter)) {
            return "$" + MATHS.get(letter) + "$";
        }
        if (TEXT.containsKey(letter) || letter.matches("[ -~]")) {
            return TEXT.getOrDefault(letter, letter);
        }
        if (letter.matches("[\\p{Cc}\\p{Z}]")) {
            return " ";
        }
        String parts = Normalizer.normalize(letter, Normalizer.Form.NFD);
        if (parts.matches("[a-zA-Z][" + MARKS + "]")) {
            return "\\" + ACCENTS.charAt(MARKS.indexOf(parts.charAt(1))) + "{" + parts.charAt(0) + "}";
        }
        String simpler = Normalizer.normalize(letter, Normalizer.Form.NFKC);
        if (simpler.equals(letter)) {
            return letter.codePoints()
                    .mapToObj(code -> String.format(Locale.ROOT, "{[}U+%04X]", code))
                    .collect(Collectors.joining());
        }
        String name = String.valueOf(Character.getName(letter.codePointAt(0)));
        String script = name.contains("SUBSCRIPT") ? "_" : name.contains("SUPERSCRIPT") ? "^" : "";
        return script.isEmpty() ? escape(simpler) : "$" + script + "{\\mbox{\\scriptsize " + escape(simpler) + "}}$";
    }
}
