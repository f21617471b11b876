package org.isopleth.web.explorer.panes;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.isopleth.drawing.Target;
import org.isopleth.figure.FigureEdits;
import org.isopleth.latex.Label;
import org.isopleth.latex.Labels;
import org.isopleth.spec.Mark;
import org.isopleth.spec.OpenedSpec;

/** What the editable parts of a figure are called, and the texts that they show. In a composed figure, give the target's panel. */
final class TargetNames {
    private TargetNames() {}

    static String nameOf(OpenedSpec figure, Target target) {
        String name = switch (target.kind()) {
            case LEGEND -> "Legend";
            case DATASET -> "Run " + Labels.plain(figure.titleOf(target.index()));
            case MARK -> "Mark " + markOf(figure, target).inWords();
            case MARK_TEXT, MARK_ENTRY -> "Text " + markOf(figure, target).inWords();
            case TITLE -> "Title";
            case AXIS_LABEL -> "Label of " + target.name();
            case AXIS -> "Axis of " + target.name();
        };
        return target.panel() < 0 ? name : name + " in panel " + (target.panel() + 1);
    }

    /** Returns the text as it would be typed. It is empty for a target that is no text. */
    static Optional<String> textOf(OpenedSpec figure, Target target) {
        String typed = FigureEdits.textOf(figure.spec(), target.inPanel(Target.WHOLE_FIGURE));
        return switch (target.kind()) {
            case LEGEND, AXIS -> Optional.empty();
            case DATASET -> Optional.of(figure.titleOf(target.index()));
            case AXIS_LABEL ->
                Optional.of(
                        typed.isEmpty() && figure.has(target.name()) ? asTyped(figure.labelOf(target.name())) : typed);
            case MARK, MARK_TEXT, MARK_ENTRY, TITLE -> Optional.of(typed);
        };
    }

    private static Mark markOf(OpenedSpec figure, Target target) {
        return figure.spec().marks().get(target.index());
    }

    private static String asTyped(List<Label> pieces) {
        return pieces.stream()
                .map(piece -> piece.math() ? "$" + piece.text() + "$" : piece.text())
                .collect(Collectors.joining());
    }
}
