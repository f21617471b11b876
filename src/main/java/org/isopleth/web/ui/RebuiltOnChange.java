package org.isopleth.web.ui;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A part of a page that is built again only when what it shows has changed, so that focus and typing are kept. */
public final class RebuiltOnChange<T> {
    private final Div root;
    private final Function<T, List<? extends Component>> parts;
    private @Nullable T shown;

    public RebuiltOnChange(String className, Function<T, List<? extends Component>> parts) {
        root = Elements.div(className);
        this.parts = parts;
    }

    public Div root() {
        return root;
    }

    public void show(T state) {
        if (!state.equals(shown)) {
            shown = state;
            root.removeAll();
            parts.apply(state).forEach(root::add);
        }
    }
}
