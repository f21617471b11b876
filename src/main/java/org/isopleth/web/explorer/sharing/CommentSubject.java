package org.isopleth.web.explorer.sharing;

import java.util.List;
import org.isopleth.web.explorer.state.OpenView;
import org.isopleth.web.session.FigureAddress;

/**
 * What a comment is about.
 *
 * @param panel the parameters of the panel; empty for the whole figure
 */
record CommentSubject(String viewId, int version, List<String> panel) {
    /** Returns what the page shows. Only the Plot tab shows a panel, though the address keeps it on the others. */
    static CommentSubject shownAt(OpenView view, FigureAddress address) {
        boolean isPlot = List.of("", "plot").contains(address.first(FigureAddress.Field.TAB));
        return new CommentSubject(
                view.id(), view.version().number(), isPlot ? address.all(FigureAddress.Field.PANEL) : List.of());
    }

    static String nameOf(List<String> panel) {
        return panel.isEmpty() ? "the whole figure" : "the panel " + String.join(", ", panel);
    }
}
