package org.isopleth.latex;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.isopleth.samples.Parameter;

/** Helpers that choose a label among several runs, and that split or simplify text with maths in it. */
public final class Labels {
    private Labels() {}

    /** Returns the label of the first parameter that has one, or else the symbol or name of the first. */
    public static Optional<Label> among(Stream<Parameter> versions) {
        return versions.min(Comparator.comparing(parameter -> parameter.label().isBlank()))
                .map(Label::of);
    }

    /** Parses a label that a user typed: text with maths between dollar signs, bare LaTeX maths, or else plain text. */
    public static List<Label> typed(String text) {
        if (text.contains("$")) {
            return pieces(text);
        }
        return List.of(text.matches("(?s).*[\\\\^_].*") ? Label.ofTex(text) : new Label(text, false));
    }

    /** Returns a rounded number, perhaps with its error, without its LaTeX. */
    public static String plainNumber(String latex) {
        return latex.replace("\\pm", " +-")
                .replaceAll("\\\\cdot 10\\^\\{([^}]*)}", "e$1")
                .replaceAll("\\\\(left|right|,)", "");
    }

    /** Returns the first characters of the text, with dots if there were more. */
    public static String shortened(String text, int characters) {
        return text.codePointCount(0, text.length()) <= characters
                ? text
                : text.substring(0, text.offsetByCodePoints(0, characters)) + "...";
    }

    /** Returns a title for running text, without the marks of its LaTeX. */
    public static String plain(String title) {
        return LatexText.withGreekLetters(title).replaceAll("\\\\(rm|mathrm|text)\\b|[$\\\\{}]", "");
    }

    /** Splits a title such as {@code Planck, free $m_\nu$} at its dollar signs. */
    public static List<Label> pieces(String title) {
        String[] parts = title.split("\\$", -1);
        if (parts.length % 2 == 0) {
            return List.of(new Label(title, false));
        }
        List<Label> pieces = new ArrayList<>();
        for (int k = 0; k < parts.length; k++) {
            if (!parts[k].isEmpty()) {
                pieces.add(k % 2 == 0 ? new Label(parts[k], false) : Label.ofTex(parts[k]));
            }
        }
        return pieces;
    }
}
