package org.isopleth.web.explorer.controls;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.drawing.Target;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.PanelSpec;
import org.isopleth.web.explorer.state.SpecEditor;
import org.isopleth.web.ui.Elements;

/**
 * The panel of a composed figure that the side panel edits, with the row of buttons that chooses it. Ordinary controls
 * edit through this, and so serve a panel as they serve a whole figure.
 */
final class PanelSelection implements SpecEditor {
    private final SpecEditor whole;
    private final Runnable onChange;
    private final Div root = Elements.div("panel-choice");
    private List<String> names = List.of();
    private int selected;

    PanelSelection(SpecEditor whole, Runnable onChange) {
        this.whole = whole;
        this.onChange = onChange;
        root.getElement().setAttribute("role", "group").setAttribute("aria-label", "Panel to edit");
    }

    /** Returns "(a)", "(b)" and so on, as the figure letters its panels. An inset is named after the panel that holds it. */
    static List<String> namesOf(FigureSpec spec) {
        List<String> names = new ArrayList<>();
        int letters = 0;
        for (PanelSpec panel : spec.panels()) {
            boolean isInset = panel.isInset() && letters > 0;
            letters += isInset ? 0 : 1;
            names.add("(" + (char) ('a' + letters - 1) + ")" + (isInset ? " inset" : ""));
        }
        return names;
    }

    Div root() {
        return root;
    }

    /** Returns the index of the panel, or {@link Target#WHOLE_FIGURE} if the figure is not composed. */
    int indexIn(FigureSpec spec) {
        return spec.kind().isComposed() ? Math.min(selected, spec.panels().size() - 1) : Target.WHOLE_FIGURE;
    }

    /** Selects a panel of the figure that is about to be shown. */
    void selectNext(int panel) {
        selected = panel;
    }

    void select(int panel) {
        selected = panel;
        onChange.run();
    }

    /** Returns what the ordinary controls show: the panel as a figure, or the whole figure if the panel is not valid. */
    FigureSpec of(FigureSpec spec) {
        try {
            return spec.panelOrWhole(indexIn(spec));
        } catch (BadInputException shownInItsPlace) {
            return spec;
        }
    }

    /** Returns the panel's parameters, given those of the whole figure. */
    List<String> plotted(FigureSpec spec, List<String> ofWhole) {
        FigureSpec panel = of(spec);
        return indexIn(spec) < 0 || panel.parameters().isEmpty()
                ? ofWhole
                : Stream.concat(panel.parameters().stream(), panel.rows().stream())
                        .distinct()
                        .toList();
    }

    @Override
    public void edit(UnaryOperator<FigureSpec> change) {
        whole.edit(spec -> spec.withPanel(indexIn(spec), change));
    }

    void show(FigureSpec spec) {
        List<String> wanted = spec.kind().isComposed() ? namesOf(spec) : List.of();
        if (!wanted.equals(names)) {
            names = wanted;
            root.removeAll();
            if (!names.isEmpty()) {
                root.add(new Span("Editing panel"));
            }
            IntStream.range(0, names.size())
                    .forEach(index -> root.add(new NativeButton(names.get(index), click -> select(index))));
        }
        IntStream.range(0, names.size())
                .forEach(index -> root.getComponentAt(index + 1)
                        .getElement()
                        .setAttribute("aria-pressed", Boolean.toString(index == indexIn(spec))));
    }
}
