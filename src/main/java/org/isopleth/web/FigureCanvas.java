package org.isopleth.web;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.dependency.JsModule;
import java.util.List;
import org.isopleth.figure.TrianglePlot;

/** Shows a figure as its parts arrive. The old parts stay, dimmed, until each is replaced. */
@Tag("iso-figure")
@JsModule("./figure-canvas.ts")
final class FigureCanvas extends Component {
    private static final long serialVersionUID = 1;

    record Frame(double width, double height, String svg, List<String> parameters) {}

    void begin() {
        getElement().callJsFunction("begin");
    }

    void show(Frame frame) {
        getElement()
                .callJsFunction(
                        "showFrame",
                        frame.width(),
                        frame.height(),
                        frame.svg(),
                        "Triangle plot of " + String.join(", ", frame.parameters()));
    }

    void show(TrianglePlot.Panel panel, String svg) {
        String key = panel.place().row() + "," + panel.place().column();
        getElement()
                .callJsFunction(
                        "showPanel", key, panel.x(), panel.y(), panel.drawing().width(), svg);
    }

    /** The state is {@code done}, or {@code stale} if the figure on show is not the one asked for. */
    void end(String state) {
        getElement().callJsFunction("end", state);
    }
}
