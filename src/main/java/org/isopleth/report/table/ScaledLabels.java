package org.isopleth.report.table;

import java.util.ArrayList;
import java.util.List;
import org.isopleth.latex.Label;
import org.isopleth.latex.Labels;

/** Writes a parameter's scale and unit into its label. */
final class ScaledLabels {
    private ScaledLabels() {}

    static List<Label> of(List<Label> label, TableStyle.ParameterStyle style) {
        List<Label> pieces = new ArrayList<>(style.power() == 0 ? label : scaled(label, style.power()));
        if (!style.unit().isEmpty()) {
            pieces.add(new Label(" [", false));
            pieces.addAll(Labels.typed(style.unit()));
            pieces.add(new Label("]", false));
        }
        return List.copyOf(pieces);
    }

    private static List<Label> scaled(List<Label> label, int power) {
        String factor = power == 1 || power == 2 ? "1" + "0".repeat(power) : "10^{" + power + "}";
        if (label.size() == 1 && label.get(0).math()) {
            String tex = label.get(0).text();
            return List.of(new Label(factor + (isOneFactor(tex) ? "\\," + tex : "\\times(" + tex + ")"), true));
        }
        boolean isOneWord = label.size() == 1 && label.get(0).text().matches("[\\p{L}\\d_.\\[\\]]+");
        List<Label> pieces = new ArrayList<>(List.of(new Label(factor + "\\times{}", true)));
        pieces.addAll(isOneWord ? List.of() : List.of(new Label("(", false)));
        pieces.addAll(label);
        pieces.addAll(isOneWord ? List.of() : List.of(new Label(")", false)));
        return pieces;
    }

    /** Returns whether a number can stand directly before this maths: it is no sum, and does not start with a number. */
    private static boolean isOneFactor(String tex) {
        return !tex.matches("(?s)[\\s{]*[\\d.].*")
                && !tex.replaceAll("[_^]\\{[^{}]*}", "").matches("(?s).*([-+]|\\\\pm|\\\\mp).*");
    }
}
