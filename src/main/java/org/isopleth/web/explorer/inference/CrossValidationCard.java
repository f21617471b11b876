package org.isopleth.web.explorer.inference;

import static org.isopleth.web.ui.Elements.div;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.isopleth.analysis.inference.CrossValidations;
import org.isopleth.drawing.Drawing;
import org.isopleth.figure.chart.ParetoChart;
import org.isopleth.latex.Labels;
import org.isopleth.report.ResultTable;
import org.isopleth.report.TitledPosterior;
import org.isopleth.report.inference.LooReport;
import org.isopleth.report.inference.LooRun;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.web.explorer.panes.Downloads;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.explorer.state.RenderJob;
import org.isopleth.web.manual.HelpTopic;
import org.isopleth.web.session.FigureAddress;
import org.isopleth.web.ui.HelpLinks;
import org.isopleth.web.ui.SvgImage;

/** The card that cross-validates the runs which have pointwise log-likelihoods. */
final class CrossValidationCard implements InferenceCard {
    private final ExplorerNavigator navigator;
    private final Div parts = div("cross-validation");
    private final Div root = div(
            "card loo", div("card-heading", HelpLinks.heading("Cross-validation", HelpTopic.CROSS_VALIDATION)), parts);

    private record Contents(LooReport report, List<SvgImage> plots) {}

    CrossValidationCard(ExplorerNavigator navigator) {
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
        boolean isOfUse = !runsIn(open).isEmpty();
        job.push(() -> root.setVisible(isOfUse));
        return isOfUse
                ? job.fill(parts, () -> contentsOf(open), this::components)
                : CompletableFuture.completedFuture(root);
    }

    private static List<TitledPosterior> runsIn(OpenedSpec open) {
        return IntStream.range(0, open.datasets().size())
                .filter(index -> open.datasets()
                        .get(index)
                        .sampled()
                        .filter(CrossValidations::hasPoints)
                        .isPresent())
                .mapToObj(open::titled)
                .toList();
    }

    private static LooReport reportOf(OpenedSpec open) {
        return LooReport.of(runsIn(open), List.of());
    }

    private static Contents contentsOf(OpenedSpec open) {
        LooReport report = reportOf(open);
        return new Contents(report, plotsOf(report).stream().map(SvgImage::of).toList());
    }

    private static List<LooRun> plotted(LooReport report) {
        return report.runs().stream()
                .filter(run -> run.result().reason().isEmpty())
                .toList();
    }

    private static List<Drawing> plotsOf(LooReport report) {
        return plotted(report).stream()
                .map(run -> ParetoChart.of(run.result().paretoK(), run.title()))
                .toList();
    }

    private List<Component> components(Contents contents) {
        ResultTable table = contents.report.tables().get(0);
        List<Component> all = new ArrayList<>(List.of(InferenceParts.table("loo-figures", table)));
        all.addAll(InferenceParts.notes(table, contents.report.warnings()));
        all.add(InferenceParts.why(contents.report.explanations()));
        all.add(InferenceParts.downloads(
                navigator, "loo", (open, address) -> reportOf(open).tables()));
        Div plots = div("pareto-plots");
        List<LooRun> runs = plotted(contents.report);
        for (int run = 0; run < runs.size(); run++) {
            plots.add(contents.plots
                    .get(run)
                    .image("The Pareto k of each data point in "
                            + Labels.plain(runs.get(run).title())));
        }
        if (!runs.isEmpty()) {
            all.add(plots);
            all.add(Downloads.bar(Downloads.drawing(
                    navigator,
                    "pareto-k",
                    (open, address) -> Drawing.inLines(
                            plotsOf(reportOf(open)).stream().map(List::of).toList(), 6))));
        }
        return all;
    }
}
