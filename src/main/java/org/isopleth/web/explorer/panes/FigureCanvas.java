package org.isopleth.web.explorer.panes;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.vaadin.flow.component.AttachEvent;
import com.vaadin.flow.component.ClientCallable;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.dependency.JsModule;
import com.vaadin.flow.internal.JsonUtils;
import elemental.json.Json;
import elemental.json.JsonArray;
import elemental.json.JsonObject;
import java.awt.geom.Point2D;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.isopleth.drawing.Drawing;
import org.isopleth.drawing.Target;
import org.isopleth.figure.Figure;
import org.isopleth.figure.FigureHandle;
import org.isopleth.figure.panel.PointLevel;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.web.explorer.state.FigureOutline;
import org.isopleth.web.ui.SplitSvg;
import org.isopleth.web.ui.UiUpdates;

/** Shows a figure as its parts arrive, and reports what the user does to them. The old parts stay, dimmed, until each is replaced. */
@Tag("iso-figure")
@JsModule("./figure-canvas.ts")
final class FigureCanvas extends Component {
    private static final long serialVersionUID = 1;
    private static final int OUTSIDE = -1;

    private final transient Owner owner;
    private final transient FigureGestures gestures;
    /** The browser keeps the last outlines of each part, so the same ones are not sent again. */
    private final transient Map<String, UUID> outlinesSent = new HashMap<>();

    private final transient Map<String, DrawnHandle> handles = new HashMap<>();
    private final transient Map<Integer, DrawnPanel> panels = new HashMap<>();
    private transient volatile Optional<FigureOutline> drawn = Optional.empty();

    /** What the canvas asks of its pane. */
    interface Owner {
        FigureSpec spec();

        void enlarge(DrawnPanel panel);

        void zoom(DrawnPanel panel, List<Figure.Extent> extents);

        void brush(List<Figure.Extent> extents);

        CompletableFuture<List<PointLevel>> probe(DrawnPanel panel, double[] values);
    }

    record Frame(double width, double height, String description, int panels) {}

    /** @param drawings those of the handles, in their order */
    record Layout(
            Frame frame,
            SplitSvg svg,
            List<DrawnHandle> handles,
            List<Optional<SplitSvg>> drawings,
            DrawnPanel outside,
            FigureOutline outline) {
        static Layout of(Figure figure, OpenedSpec open, String description) {
            Drawing frame = figure.fixedFrame();
            List<FigureHandle> handles = figure.handles();
            return new Layout(
                    new Frame(frame.width(), frame.height(), description, figure.panelCount()),
                    SplitSvg.of(frame),
                    DrawnHandle.allOf(handles, open),
                    handles.stream()
                            .map(each -> each.handle()
                                    .drawing()
                                    .map(own -> SplitSvg.of(new Drawing(frame.width(), frame.height(), own.painter()))))
                            .toList(),
                    DrawnPanel.outside(figure),
                    FigureOutline.of(open.spec()));
        }
    }

    record Part(
            int index,
            double x,
            double y,
            double width,
            double height,
            @JsonIgnore SplitSvg svg,
            List<Figure.Extent> axes,
            @JsonIgnore DrawnPanel panel) {
        static Part of(int index, Figure.Panel panel, DrawnPanel place) {
            return new Part(
                    index,
                    panel.x(),
                    panel.y(),
                    panel.drawing().width(),
                    panel.drawing().height(),
                    SplitSvg.of(panel.drawing()),
                    panel.axes(),
                    place);
        }
    }

    FigureCanvas(Owner owner, FigureGestures gestures) {
        this.owner = owner;
        this.gestures = gestures;
    }

    void begin() {
        getElement().callJsFunction("begin");
    }

    /** Any thread may call this. */
    boolean hasFigure() {
        return drawn.isPresent();
    }

    /** Shows a saved view's picture, faded, until its panels come. It is not even fetched if a figure is on show. */
    void showStoredPicture(Supplier<Optional<byte[]>> png) {
        if (!hasFigure()) {
            png.get()
                    .ifPresent(bytes -> getElement()
                            .callJsFunction(
                                    "showStoredPicture",
                                    "data:image/png;base64,"
                                            + Base64.getEncoder().encodeToString(bytes)));
        }
    }

    void show(Layout layout) {
        drawn = Optional.of(layout.outline());
        panels.clear();
        panels.put(OUTSIDE, layout.outside());
        handles.clear();
        JsonArray list = Json.createArray();
        for (int index = 0; index < layout.handles().size(); index++) {
            DrawnHandle handle = layout.handles().get(index);
            handles.put(handle.key(), handle);
            list.set(index, jsonOf(handle, "handle" + index, layout.drawings().get(index)));
        }
        getElement().callJsFunction("showFrame", jsonOf(layout.frame(), "frame", Optional.of(layout.svg())), list);
    }

    void show(Part part) {
        panels.put(part.index(), part.panel());
        getElement().callJsFunction("showPanel", jsonOf(part, "panel" + part.index(), Optional.of(part.svg())));
    }

    /** Returns a part with its paths. They bypass the JSON mapper, whose output Vaadin would parse again. */
    private JsonObject jsonOf(Record part, String name, Optional<SplitSvg> paths) {
        JsonObject json = JsonUtils.beanToJson(part);
        json.put("markup", paths.map(SplitSvg::markup).orElse(""));
        paths.filter(svg -> !svg.digest().equals(outlinesSent.put(name, svg.digest())))
                .ifPresent(svg -> json.put("outlines", svg.outlines()));
        return json;
    }

    @Override
    protected void onAttach(AttachEvent event) {
        outlinesSent.clear();
    }

    /** Ends the drawing. The state is {@code done}, or {@code stale} if the figure shown is not the one asked for. */
    void end(String state) {
        getElement().callJsFunction("end", state);
    }

    /** Sets whether a plain drag selects samples. A drag with Shift always does. */
    void setBrushing(boolean brushing) {
        getElement().setProperty("brushing", brushing);
    }

    /** Returns whether the drawing still has the parts of the spec. If not, a gesture could reach the wrong one. */
    private boolean isCurrent() {
        return drawn.filter(outline -> outline.equals(FigureOutline.of(owner.spec())))
                .isPresent();
    }

    private Optional<DrawnPanel> panel(int index) {
        return Optional.ofNullable(panels.get(index)).filter(panel -> isCurrent());
    }

    private Optional<DrawnHandle> handle(String key) {
        return Optional.ofNullable(handles.get(key)).filter(handle -> isCurrent());
    }

    @ClientCallable
    void enlarge(int index) {
        panel(index).ifPresent(owner::enlarge);
    }

    @ClientCallable
    void zoom(int index, JsonArray extents) {
        panel(index)
                .ifPresent(panel -> owner.zoom(panel, List.of(JsonUtils.readValue(extents, Figure.Extent[].class))));
    }

    @ClientCallable
    void brush(JsonArray extents) {
        owner.brush(List.of(JsonUtils.readValue(extents, Figure.Extent[].class)));
    }

    /** Sends the credible levels at the pointer. It always answers, since the page waits for that before it asks again. */
    @ClientCallable
    void probe(int index, double[] values) {
        UI ui = UI.getCurrent();
        panel(index)
                .map(panel -> owner.probe(panel, values))
                .orElseGet(() -> CompletableFuture.completedFuture(List.of()))
                .exceptionally(failure -> List.of())
                .thenAccept(levels -> UiUpdates.apply(
                        ui, () -> getElement().callJsFunction("showLevels", JsonUtils.listToJson(levels))));
    }

    /** Takes where a handle's corner now is. Unlike a distance, that holds if the figure was drawn again meanwhile. */
    @ClientCallable
    void moveHandle(String key, double x, double y) {
        Optional<DrawnHandle> moved = handle(key);
        FigureSpec before = owner.spec();
        moved.ifPresent(handle -> gestures.move(handle.source(), x - handle.x(), y - handle.y()));
        if (before.equals(owner.spec())) {
            getElement().callJsFunction("putBack");
        }
    }

    @ClientCallable
    void setHandleText(String key, String text) {
        handle(key).ifPresent(handle -> gestures.setText(targetOf(handle), text));
    }

    @ClientCallable
    void removeHandle(String key) {
        handle(key).ifPresent(handle -> gestures.remove(targetOf(handle)));
    }

    @ClientCallable
    void openHandle(String key) {
        handle(key).ifPresent(handle -> gestures.open(targetOf(handle), handle.name()));
    }

    @ClientCallable
    void openPlace(int index, double x, double y, String[] colors) {
        panel(index)
                .ifPresent(panel -> gestures.open(
                        panel,
                        new Point2D.Double(x, y),
                        new ClickedRun(owner.spec(), panel, handles.values()).among(List.of(colors), y)));
    }

    private static Target targetOf(DrawnHandle handle) {
        return handle.source().handle().target();
    }
}
