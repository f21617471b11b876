package org.isopleth.web.explorer.inference;

import static org.isopleth.web.ui.Elements.div;
import static org.isopleth.web.ui.Elements.span;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.isopleth.figure.chart.DifferenceChart;
import org.isopleth.inference.tension.ParameterShift;
import org.isopleth.latex.Labels;
import org.isopleth.report.ResultTable;
import org.isopleth.report.inference.AgreementReport;
import org.isopleth.report.inference.ShiftResult;
import org.isopleth.report.inference.TensionMatrix;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.web.explorer.panes.Downloads;
import org.isopleth.web.explorer.panes.RunPairPicker;
import org.isopleth.web.explorer.panes.RunPairPicker.Choice;
import org.isopleth.web.explorer.panes.RunSelect;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.explorer.state.RenderJob;
import org.isopleth.web.manual.HelpTopic;
import org.isopleth.web.session.FigureAddress;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.HelpLinks;
import org.isopleth.web.ui.SvgImage;

/** The card of tension: two runs by each method, the picture of their difference, and a matrix if there are more runs. */
final class TensionCard implements InferenceCard {
    private final ExplorerNavigator navigator;
    private final RunPairPicker picker;
    private final RunSelect joint;
    private final Div pair = div("agreement");
    private final Div matrix = div("tension-matrix");
    private final Div root;

    private record PairParts(AgreementReport report, Optional<SvgImage> picture) {}

    TensionCard(ExplorerNavigator navigator) {
        this.navigator = navigator;
        picker = new RunPairPicker(navigator);
        joint = new RunSelect(
                "Joint run",
                true,
                run -> navigator.view(
                        FigureAddress.Field.JOINT_RUN, run < 0 ? List.of() : List.of(Integer.toString(run + 1))));
        Div heading = div("card-heading", HelpLinks.heading("Do the data sets agree?", HelpTopic.TENSION));
        heading.add(picker.fields());
        heading.add(joint.root());
        root = div("card tensions", heading, pair, matrix);
        root.setVisible(false);
    }

    @Override
    public Div root() {
        return root;
    }

    @Override
    public void begin(FigureAddress address) {
        root.setVisible(posteriors(address.spec()).size() > 1);
        pair.addClassName("stale");
        matrix.addClassName("stale");
    }

    private static List<Integer> posteriors(FigureSpec spec) {
        return RunPairPicker.comparable(spec).stream()
                .filter(index -> !spec.datasets().get(index).samplesPrior())
                .toList();
    }

    /** Returns the runs that can be in a pair. The joint run shares data with the others, so it is not among them. */
    private static List<Integer> candidates(OpenedSpec open, FigureAddress address) {
        return posteriors(open.spec()).stream()
                .filter(index -> index != jointRun(open, address))
                .toList();
    }

    static int jointRun(OpenedSpec open, FigureAddress address) {
        return posteriors(open.spec()).size() > 2
                ? address.dataset(FigureAddress.Field.JOINT_RUN).orElse(-1)
                : -1;
    }

    private static AgreementReport reportOf(OpenedSpec open, FigureAddress address) {
        Choice choice = Choice.of(open, address, candidates(open, address));
        return AgreementReport.of(
                open.titled(choice.from()),
                open.titled(choice.to()),
                choice.names(),
                Optional.of(jointRun(open, address)).filter(index -> index >= 0).map(open::titled));
    }

    private static TensionMatrix matrixOf(OpenedSpec open, FigureAddress address) {
        return TensionMatrix.of(
                candidates(open, address).stream().map(open::titled).toList(),
                (one, other) -> RunPairPicker.namesFor(open, address, one.posterior(), other.posterior()));
    }

    @Override
    public CompletableFuture<?> compute(OpenedSpec open, RenderJob job) {
        FigureAddress address = job.address();
        List<Integer> candidates = candidates(open, address);
        if (candidates.size() < 2) {
            return CompletableFuture.completedFuture(root);
        }
        Choice choice = Choice.of(open, address, candidates);
        job.push(() -> {
            picker.show(open, choice);
            joint.show(open, jointRun(open, address));
            joint.root().setVisible(posteriors(open.spec()).size() > 2);
            matrix.setVisible(candidates.size() > 2);
        });
        CompletableFuture<?> shown = job.fill(
                pair,
                () -> {
                    AgreementReport report = reportOf(open, address);
                    return new PairParts(
                            report,
                            report.shift().shift().result().map(found -> SvgImage.of(DifferenceChart.of(report))));
                },
                this::pairParts);
        return candidates.size() == 2
                ? shown
                : shown.thenCompose(done -> job.fill(
                        matrix, () -> matrixOf(open, address), found -> matrixParts(found, candidates, choice)));
    }

    private List<Component> pairParts(PairParts parts) {
        AgreementReport report = parts.report;
        ResultTable table = report.table();
        Div figures = div("figures");
        report.conclusion().ifPresent(words -> figures.add(span("conclusion", words)));
        figures.add(InferenceParts.table("tension-figures", table));
        report.gaussian().parameters().omissionsInWords().forEach(omission -> figures.add(span("help", omission)));
        figures.add(InferenceParts.notes(table, List.of()));
        figures.add(span("help", ShiftResult.ASSUMPTION));
        report.warnings().forEach(warning -> figures.add(HelpLinks.warning("help caution", warning)));
        figures.add(
                InferenceParts.why(report.explanations()),
                InferenceParts.downloads(
                        navigator,
                        "tension",
                        (open, address) -> reportOf(open, address).tables()));
        List<Component> all = new ArrayList<>(List.of(figures));
        parts.picture.ifPresent(picture -> all.add(div(
                "difference",
                picture.image("The difference between the two runs, and where zero lies in it"),
                span("help", DifferenceChart.caption(report)),
                Downloads.bar(Downloads.drawing(
                        navigator, "difference", (open, address) -> DifferenceChart.of(reportOf(open, address)))))));
        return all;
    }

    private List<Component> matrixParts(TensionMatrix found, List<Integer> runs, Choice shown) {
        List<String> titles = found.titles().stream().map(Labels::plain).toList();
        Div grid = div("grid", new Div());
        grid.getStyle().set("--columns", Integer.toString(runs.size() - 1));
        titles.subList(0, runs.size() - 1).forEach(title -> grid.add(span("column-title", title)));
        for (int row = 1; row < runs.size(); row++) {
            grid.add(span("row-title", titles.get(row)));
            for (int column = 0; column < runs.size() - 1; column++) {
                grid.add(column < row ? cell(found, found.pair(column, row), runs, shown) : new Div());
            }
        }
        return Stream.of(
                        Stream.of(new H3("Every pair"), grid, span("help", "Click a cell to see that pair above.")),
                        InferenceParts.notes(found.table(), found.warnings()).stream(),
                        Stream.of(InferenceParts.downloads(
                                navigator,
                                "tensions",
                                (open, address) -> matrixOf(open, address).tables())))
                .<Component>flatMap(parts -> parts)
                .toList();
    }

    private Button cell(TensionMatrix found, TensionMatrix.Pair both, List<Integer> runs, Choice shown) {
        int from = runs.get(both.first());
        int to = runs.get(both.second());
        String figure = both.shift().shift().result().isPresent()
                ? both.shift().sigmas().plain()
                : "none";
        Button button = Elements.button(
                figure,
                () -> navigator.go(navigator
                        .address()
                        .with(FigureAddress.Field.FROM, List.of(Integer.toString(from + 1)))
                        .with(FigureAddress.Field.TO, List.of(Integer.toString(to + 1)))));
        button.setAriaLabel(found.nameOf(both) + ": " + figure);
        double sigmas =
                both.shift().shift().result().map(ParameterShift::sigmas).orElse(0.0);
        button.addClassName(sigmas >= 3 ? "high" : sigmas >= 2 ? "raised" : "low");
        button.setClassName(
                "shown", Math.min(shown.from(), shown.to()) == from && Math.max(shown.from(), shown.to()) == to);
        return button;
    }
}
