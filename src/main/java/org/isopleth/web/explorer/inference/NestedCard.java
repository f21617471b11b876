package org.isopleth.web.explorer.inference;

import static org.isopleth.web.ui.Elements.div;
import static org.isopleth.web.ui.Elements.span;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.inference.NestedRuns;
import org.isopleth.drawing.Drawing;
import org.isopleth.edits.PriorSamples;
import org.isopleth.figure.chart.NestedChart;
import org.isopleth.latex.Labels;
import org.isopleth.report.Explanation;
import org.isopleth.report.ResultTable;
import org.isopleth.report.inference.NestedExplanations;
import org.isopleth.report.inference.NestedTable;
import org.isopleth.samples.SamplerKind;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.web.explorer.panes.Downloads;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.explorer.state.RenderJob;
import org.isopleth.web.manual.HelpTopic;
import org.isopleth.web.session.FigureAddress;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.FailureMessages;
import org.isopleth.web.ui.HelpLinks;
import org.isopleth.web.ui.SvgImage;

/** The card of nested runs: what their dead points give, the course of each, and the button that overlays its prior. */
final class NestedCard implements InferenceCard {
    private static final List<String> PLOTS =
            List.of("The posterior mass against ln X", "The likelihood against ln X", "The live points against ln X");

    private final ExplorerNavigator navigator;
    private final Div parts = div("nested-runs");
    private final Div root =
            div("card nested", div("card-heading", HelpLinks.heading("Nested sampling", HelpTopic.NESTED)), parts);

    private record RunParts(
            int dataset,
            String title,
            List<SvgImage> plots,
            List<Explanation> explanations,
            Optional<String> whyNoPrior,
            boolean showsPrior) {}

    private record Contents(NestedTable figures, List<RunParts> runs) {}

    NestedCard(ExplorerNavigator navigator) {
        this.navigator = navigator;
        root.setVisible(false);
    }

    @Override
    public Div root() {
        return root;
    }

    @Override
    public void begin(FigureAddress address) {
        parts.addClassName("stale");
    }

    @Override
    public CompletableFuture<?> compute(OpenedSpec open, RenderJob job) {
        List<Integer> nested = nestedIn(open);
        job.push(() -> {
            root.setVisible(!nested.isEmpty());
            // A single run has nothing to be compared with, so its own tests come first.
            root.setClassName("leading", open.results().size() == 1);
        });
        return nested.isEmpty()
                ? CompletableFuture.completedFuture(root)
                : job.fill(
                        parts,
                        () -> new Contents(
                                figuresOf(open),
                                nested.stream()
                                        .filter(index -> NestedRuns.deadPoints(runOf(open, index))
                                                .isPresent())
                                        .map(index -> partsOf(open, index))
                                        .toList()),
                        this::components);
    }

    private static List<Integer> nestedIn(OpenedSpec open) {
        return IntStream.range(0, open.datasets().size())
                .filter(index -> !open.spec().datasets().get(index).samplesPrior()
                        && open.datasets().get(index).sampled().stream()
                                .anyMatch(run -> run.run().samples().sampler() == SamplerKind.NESTED))
                .boxed()
                .toList();
    }

    private static Analysis runOf(OpenedSpec open, int dataset) {
        return open.datasets().get(dataset).sampled().orElseThrow();
    }

    private static NestedTable figuresOf(OpenedSpec open) {
        return NestedTable.of(nestedIn(open).stream().map(open::titled).toList());
    }

    private static List<Drawing> plotsOf(OpenedSpec open, int dataset) {
        return NestedChart.of(NestedRuns.deadPoints(runOf(open, dataset)).orElseThrow());
    }

    private static RunParts partsOf(OpenedSpec open, int dataset) {
        Analysis run = runOf(open, dataset);
        return new RunParts(
                dataset,
                Labels.plain(open.titleOf(dataset)),
                plotsOf(open, dataset).stream().map(SvgImage::of).toList(),
                NestedExplanations.of(run),
                PriorSamples.whyNone(run.run().samples()),
                PriorOverlay.isIn(open.spec(), dataset));
    }

    private List<Component> components(Contents contents) {
        ResultTable table = contents.figures.table();
        List<Component> all = new ArrayList<>();
        contents.figures.conclusion().ifPresent(words -> all.add(span("conclusion", words)));
        if (!table.rows().isEmpty()) {
            all.add(InferenceParts.table("nested-figures", table));
        }
        all.addAll(InferenceParts.notes(table, contents.figures.warnings()));
        if (!table.rows().isEmpty()) {
            all.add(InferenceParts.downloads(
                    navigator,
                    "nested",
                    (open, address) -> List.of(figuresOf(open).table())));
        }
        contents.runs.forEach(run ->
                all.add(section(run, contents.runs.size() > 1 || table.rows().size() != 1)));
        if (!contents.runs.isEmpty()) {
            all.add(span(
                    "help",
                    "X is the share of the prior that is left, so a run goes from right to left. The run is"
                            + " finished if the posterior mass has fallen to zero at the left."));
        }
        return all;
    }

    private Div section(RunParts run, boolean isTitled) {
        Div plots = div("plots");
        IntStream.range(0, PLOTS.size()).forEach(k -> plots.add(run.plots.get(k).image(PLOTS.get(k))));
        Div actions = div(
                "actions",
                priorButton(run),
                Downloads.bar(Downloads.drawing(
                        navigator,
                        "nested",
                        (open, address) -> Drawing.inLines(List.of(plotsOf(open, run.dataset)), 0))));
        Div section = div("nested-run", InferenceParts.why(run.explanations), plots, actions);
        if (isTitled) {
            section.addComponentAsFirst(new H3(run.title));
        }
        return section;
    }

    private Component priorButton(RunParts run) {
        if (run.whyNoPrior.isPresent()) {
            return span("help", "The prior cannot be overlaid, because " + run.whyNoPrior.get() + ".");
        }
        if (run.showsPrior) {
            return span("help", "The prior is overlaid in the Plot tab.");
        }
        Div fault = Elements.alert();
        return new Div(
                Elements.button(
                        "Overlay the prior",
                        () -> FailureMessages.runShowingErrorIn(
                                fault,
                                () -> navigator.go(navigator
                                        .address()
                                        .with(PriorOverlay.added(
                                                navigator.address().spec(), run.dataset, run.title))
                                        .with(FigureAddress.Field.TAB, List.of())))),
                fault);
    }
}
