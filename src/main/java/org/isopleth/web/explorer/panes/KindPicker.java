package org.isopleth.web.explorer.panes;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeButton;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Consumer;
import org.isopleth.spec.FigureKind;
import org.isopleth.spec.Option;
import org.isopleth.web.explorer.state.OptionFields;
import org.isopleth.web.ui.Elements;

/** The kinds of figure, as small pictures beside the figure. The theme has the picture of each. */
final class KindPicker {
    private final Map<FigureKind, NativeButton> buttons = new EnumMap<>(FigureKind.class);
    private final Div root = Elements.div("kinds");

    KindPicker(Consumer<FigureKind> choose) {
        root.getElement().setAttribute("role", "group").setAttribute("aria-label", "Kind of figure");
        for (FigureKind kind : FigureKind.values()) {
            NativeButton button =
                    new NativeButton(OptionFields.titleOf(Option.idOf(kind)), click -> choose.accept(kind));
            button.getElement().setAttribute("data-kind", Option.idOf(kind));
            buttons.put(kind, button);
            root.add(button);
        }
    }

    Div root() {
        return root;
    }

    /** Marks the chosen kind, and shows how many panels wait in the composed figure. */
    void show(FigureKind chosen, int panels) {
        buttons.forEach((kind, button) -> {
            if (kind.isComposed() && kind != chosen && panels > 0) {
                button.getElement().setAttribute("data-count", Integer.toString(panels));
            } else {
                button.getElement().removeAttribute("data-count");
            }
        });
        buttons.forEach(
                (kind, button) -> button.getElement().setAttribute("aria-pressed", Boolean.toString(kind == chosen)));
    }
}
