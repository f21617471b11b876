package org.isopleth.web.explorer.panes;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.progressbar.ProgressBar;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.core.BadInputException;
import org.isopleth.drawing.Drawing;
import org.isopleth.figure.Figure;
import org.isopleth.figure.panel.PointLevel;
import org.isopleth.latex.Labels;
import org.isopleth.spec.FigureKind;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.spec.Option;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.explorer.state.OptionFields;
import org.isopleth.web.explorer.state.Pane;
import org.isopleth.web.explorer.state.RenderJob;
import org.isopleth.web.manual.HelpTopic;
import org.isopleth.web.session.FigureAddress;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.PlainTable;

/** The Plot tab: the figure, with its warnings and a narrow table of its limits beside it. */
public final class PlotPane implements Pane {
    /** The panels are queued before the table, unless they are so many that the table would wait for long. */
    private static final int MAX_PANELS_BEFORE_TABLE = 100;

    private final ExplorerNavigator navigator;
    private final WarningList warnings;
    private final ProgressBar progress;
    private final FigureGestures gestures;
    private final FigureCanvas canvas;
    private final KindPicker kinds = new KindPicker(this::chooseKind);
    private final LimitGrid limits;
    private final OptionFields fields;
    private final BrushCard selection;
    private final Checkbox brushing;
    private final Button whole;
    private final Button unzoom;
    private final Span hint = Elements.span("help hint", "");
    private final Span draft =
            Elements.span("help hint draft", "These are the standard contours. The adaptive ones are being computed.");
    private final Span size = Elements.span("help size", "");
    private final Div pointLevels = Elements.div("card placings");
    private final Div results;
    private final Div root;
    private List<String> plotted = List.of();

    public PlotPane(ExplorerNavigator navigator, WarningList warnings, ProgressBar progress, FigureGestures gestures) {
        this.navigator = navigator;
        this.gestures = gestures;
        canvas = new FigureCanvas(new PanelActions(navigator), gestures);
        this.warnings = warnings;
        this.progress = progress;
        limits = new LimitGrid(navigator, false);
        fields = OptionFields.ofFigure(navigator);
        selection = new BrushCard(navigator);
        brushing = Elements.check("Select samples", ticked -> {
            canvas.setBrushing(ticked);
            showHint(navigator.address().spec().kind());
        });
        whole = Elements.symbolButton(
                "← Whole figure",
                "Whole figure",
                () -> navigator.go(navigator.address().whole()));
        unzoom = Elements.symbolButton("Reset ranges", "Reset ranges", () -> navigator.edit(FigureSpec::uncropped));
        results = Elements.div(
                "results",
                selection.root(),
                Elements.div(
                        "card limits",
                        Elements.div(
                                "card-heading",
                                new H2("Limits"),
                                fields.check("All parameters", FigureOptions.TABLE_OF_ALL)),
                        limits),
                pointLevels);
        root = Elements.div(
                "plot-pane",
                Elements.div(
                        "stage",
                        kinds.root(),
                        Elements.div("figure-bar", whole, unzoom, brushing, hint, draft, size),
                        canvas),
                results,
                gestures.root());
    }

    @Override
    public String title() {
        return "Plot";
    }

    @Override
    public HelpTopic help() {
        return HelpTopic.PLOT;
    }

    @Override
    public Div root() {
        return root;
    }

    @Override
    public void begin(FigureAddress address) {
        results.addComponentAsFirst(warnings.root());
        fields.show(address.spec().options());
        whole.setVisible(!address.all(FigureAddress.Field.PANEL).isEmpty());
        FigureKind kind = address.spec().kind();
        kinds.show(kind, address.spec().panels().size());
        gestures.show(address.spec());
        brushing.setVisible(kind.hasDensities());
        canvas.setBrushing(brushing.isVisible() && brushing.getValue());
        showHint(kind);
        selection.begin(address.spec());
        unzoom.setVisible(!address.spec().equals(address.spec().uncropped()));
        hideDraftNote();
        canvas.begin();
        limits.markStale();
        pointLevels.setVisible(false);
    }

    /** Call this after {@link #begin}, and only if the picture is of the very figure that is being drawn. */
    public void showStoredPicture(Supplier<Optional<byte[]>> png) {
        canvas.showStoredPicture(png);
    }

    @Override
    public CompletableFuture<?> prepare(OpenedSpec open, RenderJob job) {
        if (canvas.hasFigure()) {
            job.batcher().holdFirstMessage();
        }
        return job.tasks().prepareLayout(open);
    }

    @Override
    public CompletableFuture<?> compute(OpenedSpec open, RenderJob job) {

        AtomicBoolean isDraft = new AtomicBoolean();
        var tableMayStart = new CompletableFuture<Void>();
        CompletableFuture<?> table = tableMayStart.thenCompose(now -> limits.compute(open, job, warnings));
        CompletableFuture<?> drawn = job.tasks()
                .layOut(open.withoutWaitingForAdaptive(() -> isDraft.set(true)))
                .thenApply(figure -> {
                    showFrame(figure, open, job);
                    if (figure.panelCount() > MAX_PANELS_BEFORE_TABLE) {
                        tableMayStart.complete(null);
                    }
                    return draw(figure, job, isDraft::get);
                })
                .whenComplete((queued, failure) -> tableMayStart.complete(null))
                .thenCompose(queued -> queued)
                .thenCompose(panels -> isDraft.get() ? refine(open, job) : CompletableFuture.completedFuture(panels))
                .thenAccept(panels -> {
                    job.push(() -> show(panels.stream()
                            .flatMap(panel -> panel.pointLevels().stream())
                            .toList()));
                    job.batcher().sendUnlessJustStarted();
                });
        return CompletableFuture.allOf(drawn, table, selection.compute(open, job));
    }

    private void showFrame(Figure figure, OpenedSpec shown, RenderJob job) {
        Drawing frame = figure.frame();
        String description = OptionFields.titleOf(Option.idOf(shown.spec().kind())) + " of "
                + String.join(", ", figure.parameters());
        FigureCanvas.Layout content = FigureCanvas.Layout.of(figure, shown, description);
        List<String> titles = IntStream.range(0, shown.datasets().size())
                .mapToObj(shown::titleOf)
                .map(Labels::plain)
                .toList();
        List<String> names = figure.parameters();
        job.push(() -> {
            plotted = names;
            gestures.setRunTitles(titles);
            canvas.show(content);
            warnings.add(figure.warnings());
            size.setText(
                    Math.round(frame.width() * 25.4 / 72) + " × " + Math.round(frame.height() * 25.4 / 72) + " mm");
            progress.setValue(0);
            progress.setMax(figure.panelCount());
            progress.setIndeterminate(false);
        });
    }

    /** Draws the panels. The warnings of a draft are not shown, since they may not hold for the final panels. */
    private CompletableFuture<List<Figure.Panel>> draw(Figure figure, RenderJob job, BooleanSupplier isDraft) {
        boolean isFirstFigure = !canvas.hasFigure();
        return job.tasks().draw(figure, (index, panel) -> {
            FigureCanvas.Part part = FigureCanvas.Part.of(
                    index, panel, DrawnPanel.of(figure, job.address().spec().kind(), panel));
            List<Warning> notes = isDraft.getAsBoolean() ? List.of() : panel.warnings();
            job.push(() -> {
                canvas.show(part);
                warnings.add(notes);
                progress.setValue(progress.getValue() + 1);
            });
            if (index == 0 && isFirstFigure) {
                job.batcher().sendUnlessJustStarted();
            }
        });
    }

    /** Draws each panel again, now with its adaptive densities. */
    private CompletableFuture<List<Figure.Panel>> refine(OpenedSpec shown, RenderJob job) {
        job.push(() -> {
            progress.setValue(0);
            draft.setVisible(true);
            hint.setVisible(false);
        });
        return job.tasks().layOut(shown).thenCompose(figure -> draw(figure, job, () -> false));
    }

    @Override
    public void end(boolean done) {
        hideDraftNote();
        canvas.end(done ? "done" : "stale");
    }

    private void hideDraftNote() {
        draft.setVisible(false);
        hint.setVisible(true);
    }

    private void show(List<PointLevel> all) {
        pointLevels.removeAll();
        pointLevels.setVisible(!all.isEmpty());
        pointLevels.add(
                new H2("Where the marks lie"),
                Elements.span(
                        "help", "The probability inside the contour, or the interval, that just reaches each mark."));
        Map<String, List<PointLevel>> byPoint =
                all.stream().collect(Collectors.groupingBy(PointLevel::point, LinkedHashMap::new, Collectors.toList()));
        byPoint.forEach((point, ofPoint) -> pointLevels.add(new H3(point), PlainTable.ofPointLevels(ofPoint)));
    }

    private void chooseKind(FigureKind kind) {
        String id = Option.idOf(kind);
        try {
            // A composed figure starts from the parameters on show, which the spec may leave to their default.
            navigator.edit(spec -> (kind.isComposed()
                                    && spec.kind() == FigureKind.TRIANGLE
                                    && spec.parameters().isEmpty()
                            ? spec.withParameters(plotted)
                            : spec)
                    .choosing(FigureOptions.KIND, id.equals(FigureOptions.KIND.defaultText()) ? "" : id));
        } catch (BadInputException refusal) {
            navigator.report(refusal);
        }
    }

    private void showHint(FigureKind kind) {
        boolean selects = brushing.isVisible() && brushing.getValue();
        hint.setText(
                selects
                        ? "Drag over a region."
                        : "Click to edit. Drag to move"
                                + (kind.hasFlatAxes() || kind.isComposed() ? " or zoom." : "."));
    }
}
