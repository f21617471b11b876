package org.isopleth.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import org.isopleth.analysis.Analysis;

/** Labels that draw on several runs, or that mix text with maths. */
public final class Labels {
    private Labels() {}

    /** From the first run that varies the parameter and labels it; empty if none varies it. */
    public static Optional<Label> of(List<Analysis> analyses, String name) {
        return analyses.stream()
                .filter(analysis -> analysis.varies(name))
                .map(analysis -> analysis.parameter(name))
                .min(Comparator.comparing(parameter -> parameter.label().isBlank()))
                .map(Label::of);
    }

    /** Turns "x: message" into "x in Planck: message", for when several runs are shown. */
    public static String inRun(String title, String warning) {
        return warning.replaceFirst(": ", Matcher.quoteReplacement(" in " + plain(title) + ": "));
    }

    /** A title for running text, without the marks of its LaTeX. */
    public static String plain(String title) {
        return title.replaceAll("\\\\(rm|mathrm|text)\\b|[$\\\\{}]", "");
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
