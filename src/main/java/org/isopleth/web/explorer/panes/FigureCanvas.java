package org.isopleth.web.explorer.panes;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.vaadin.flow.component.AttachEvent;
import com.vaadin.flow.component.ClientCallable;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.dependency.JsModule;
import com.vaadin.flow.internal.JsonUtils;
import elemental.json.JsonArray;
import elemental.json.JsonObject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.isopleth.figure.Figure;
import org.isopleth.figure.panel.PointLevel;
import org.isopleth.web.ui.SplitSvg;
import org.isopleth.web.ui.UiUpdates;

/** Shows a figure as its parts arrive. The old parts stay, dimmed, until each is replaced. */
@Tag("iso-figure")
@JsModule("./figure-canvas.ts")
final class FigureCanvas extends Component {
    private static final long serialVersionUID = 1;
    private static final int FRAME = -1;

    private final transient Consumer<List<String>> enlarge;
    private final transient Consumer<List<Figure.Extent>> zoom;
    private final transient Consumer<List<Figure.Extent>> brush;
    private final transient BiFunction<List<String>, double[], CompletableFuture<List<PointLevel>>> probe;

    /** The browser keeps the last outlines of each part, so the same ones are not sent again. */
    private final transient Map<Integer, UUID> outlinesSent = new HashMap<>();

    record Frame(double width, double height, @JsonIgnore SplitSvg svg, String description, int panels) {
        static Frame of(Figure figure, String description) {
            return new Frame(
                    figure.frame().width(),
                    figure.frame().height(),
                    SplitSvg.of(figure.frame()),
                    description,
                    figure.panelCount());
        }
    }

    record Part(
            int index,
            double x,
            double y,
            double width,
            double height,
            @JsonIgnore SplitSvg svg,
            List<Figure.Extent> axes) {
        static Part of(int index, Figure.Panel panel) {
            return new Part(
                    index,
                    panel.x(),
                    panel.y(),
                    panel.drawing().width(),
                    panel.drawing().height(),
                    SplitSvg.of(panel.drawing()),
                    panel.axes());
        }
    }

    FigureCanvas(
            Consumer<List<String>> enlarge,
            Consumer<List<Figure.Extent>> zoom,
            Consumer<List<Figure.Extent>> brush,
            BiFunction<List<String>, double[], CompletableFuture<List<PointLevel>>> probe) {
        this.enlarge = enlarge;
        this.zoom = zoom;
        this.brush = brush;
        this.probe = probe;
    }

    void begin() {
        getElement().callJsFunction("begin");
    }

    void show(Frame frame) {
        send("showFrame", frame, FRAME, frame.svg());
    }

    void show(Part panel) {
        send("showPanel", panel, panel.index(), panel.svg());
    }

    /** Sends a part. Its paths bypass the JSON mapper, whose output Vaadin would parse again. */
    private void send(String function, Record part, int index, SplitSvg svg) {
        JsonObject json = JsonUtils.beanToJson(part);
        json.put("markup", svg.markup());
        if (!svg.digest().equals(outlinesSent.put(index, svg.digest()))) {
            json.put("outlines", svg.outlines());
        }
        getElement().callJsFunction(function, json);
    }

    @Override
    protected void onAttach(AttachEvent event) {
        outlinesSent.clear();
    }

    /** Ends the drawing. The state is {@code done}, or {@code stale} if the figure shown is not the one asked for. */
    void end(String state) {
        getElement().callJsFunction("end", state);
    }

    @ClientCallable
    void enlarge(String[] names) {
        enlarge.accept(List.of(names));
    }

    @ClientCallable
    void zoom(JsonArray extents) {
        zoom.accept(List.of(JsonUtils.readValue(extents, Figure.Extent[].class)));
    }

    @ClientCallable
    void brush(JsonArray extents) {
        brush.accept(List.of(JsonUtils.readValue(extents, Figure.Extent[].class)));
    }

    /** Sets whether a plain drag selects samples. A drag with Shift always does. */
    void setBrushing(boolean brushing) {
        getElement().setProperty("brushing", brushing);
    }

    /**
     * Sends the credible levels at the pointer. It always answers, since the page waits for that before it asks again.
     */
    @ClientCallable
    void probe(String[] names, double[] values) {
        UI ui = UI.getCurrent();
        probe.apply(List.of(names), values)
                .exceptionally(failure -> List.of())
                .thenAccept(levels -> UiUpdates.apply(
                        ui, () -> getElement().callJsFunction("showLevels", JsonUtils.listToJson(levels))));
    }
}
