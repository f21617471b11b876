package org.isopleth.web.explorer.editing;

import com.vaadin.flow.component.ClientCallable;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HasComponents;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.dependency.JsModule;
import java.util.Optional;
import org.isopleth.spec.FigureSpec;
import org.isopleth.web.explorer.state.FigureOutline;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.WrappingText;

/** A small form beside the place that was clicked. It closes when the parts of the figure change, since it names one by its index. */
@Tag("iso-pop-up")
@JsModule("./pop-up.ts")
final class PopUp extends Component implements HasComponents {
    private static final long serialVersionUID = 1;

    private transient Optional<Shown> shown = Optional.empty();

    private record Shown(PopUpForm form, FigureOutline outline) {}

    PopUp() {
        getElement().setAttribute("role", "dialog").setAttribute("tabindex", "-1");
    }

    void open(String title, PopUpForm form, FigureSpec spec) {
        form.update().accept(spec);
        shown = Optional.of(new Shown(form, FigureOutline.of(spec)));
        WrappingText heading = new WrappingText();
        heading.setText(title);
        heading.addClassName("pop-up-title");
        removeAll();
        add(Elements.div(
                "controls",
                Elements.div("row-heading", heading, Elements.symbolButton("Close", "Close", this::close)),
                form.root()));
        getElement().setAttribute("aria-label", title).callJsFunction("show");
    }

    void show(FigureSpec spec) {
        shown.ifPresent(open -> {
            if (open.outline().equals(FigureOutline.of(spec))) {
                open.form().update().accept(spec);
            } else {
                close();
            }
        });
    }

    void close() {
        getElement().callJsFunction("hide");
        closed();
    }

    @ClientCallable
    void closed() {
        shown = Optional.empty();
        removeAll();
    }
}
