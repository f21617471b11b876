package org.isopleth.web.explorer.panes;

import static org.isopleth.web.ui.Elements.div;
import static org.isopleth.web.ui.Elements.span;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.ListItem;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.html.UnorderedList;
import com.vaadin.flow.component.progressbar.ProgressBar;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.convergence.Remedy;
import org.isopleth.analysis.convergence.Verdict;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.core.Numbers;
import org.isopleth.edits.Edit;
import org.isopleth.figure.chart.DiagnosticPlots;
import org.isopleth.latex.Label;
import org.isopleth.report.ConvergenceReport;
import org.isopleth.report.ConvergenceText;
import org.isopleth.samples.SamplerKind;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.explorer.state.Pane;
import org.isopleth.web.explorer.state.RenderJob;
import org.isopleth.web.manual.HelpTopic;
import org.isopleth.web.session.FigureAddress;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.FailureMessages;
import org.isopleth.web.ui.PlainTable;
import org.isopleth.web.ui.SvgImage;

/** The Convergence tab: one run's verdict, the plots of its chains, and all its tests. */
public final class ConvergencePane implements Pane {
    /** With more parameters than this, the table lists those that fail and the first of the others. */
    private static final int MAX_ROWS = 300;

    private static final Duration BETWEEN_UPDATES = Duration.ofMillis(300);

    private final ExplorerNavigator navigator;
    private final WarningList warnings;
    private final RunSelect run;
    private final Div verdict = div("verdict-parts", span("help", "Testing the chains…"));
    private final TestProgress progress;
    private final ChainPlots plots;
    private final Div tests = div("tests");
    private final Div testsCard = div("card", div("card-heading", new H2("Tests")), tests);
    private final Div root;

    private record Pictures(Optional<SvgImage> ofWholeRun, Optional<SvgImage> energy) {}

    public ConvergencePane(ExplorerNavigator navigator, WarningList warnings, ProgressBar bar) {
        progress = new TestProgress(bar, BETWEEN_UPDATES);
        this.warnings = warnings;
        this.navigator = navigator;
        run = RunSelect.ofView(navigator);
        plots = new ChainPlots(navigator);
        root = div(
                "table-pane convergence",
                div("card-heading", run.root()),
                progress.root(),
                verdict,
                plots.root(),
                testsCard);
    }

    @Override
    public String title() {
        return "Convergence";
    }

    @Override
    public HelpTopic help() {
        return HelpTopic.CONVERGENCE;
    }

    @Override
    public Div root() {
        return root;
    }

    @Override
    public void begin(FigureAddress address) {
        root.add(warnings.root()); // The warnings come last, since the verdict already says most of them.
        progress.hide();
        verdict.addClassName("stale");
        tests.addClassName("stale");
        plots.markStale();
    }

    @Override
    public CompletableFuture<?> compute(OpenedSpec open, RenderJob job) {
        int chosen = job.address().run();
        Optional<Analysis> sampled = open.datasets().get(chosen).sampled();
        job.push(() -> {
            run.show(open, chosen);
            testsCard.setVisible(sampled.isPresent());
        });
        if (sampled.isEmpty()) {
            job.push(() -> plots.root().setVisible(false));
            return job.fill(
                    verdict,
                    () -> open.datasets().get(chosen).published().isEmpty()
                            ? "A Gaussian is exact, so there is nothing to converge."
                            : "A published value has no chains, so there is nothing to test.",
                    text -> List.of(span("help", text)));
        }
        Analysis analysis = sampled.orElseThrow();
        return plots.preview(open, analysis, job)
                .thenComposeAsync(shown -> testEach(analysis, job), job.poolJob())
                .thenApplyAsync(measured -> ConvergenceReport.of(analysis), job.poolJob())
                .thenCompose(report -> {
                    DiagnosticPlots drawn = new DiagnosticPlots(
                            analysis, report.verdict(), open.spec().options().get(FigureOptions.DIVERGENCES));
                    List<Label> labels =
                            analysis.parameters().stream().map(Label::of).toList();
                    return CompletableFuture.allOf(
                            job.fill(
                                            verdict,
                                            () -> new Pictures(
                                                    drawn.ofWholeRun().map(plot -> SvgImage.of(plot.drawing())),
                                                    drawn.energy().map(SvgImage::of)),
                                            pictures -> {
                                                progress.hide();
                                                return List.of(card(report, pictures, job.address()));
                                            })
                                    .thenRun(job.batcher()::sendUnlessJustStarted),
                            job.fill(tests, () -> report, found -> tables(found, labels)),
                            plots.compute(open, analysis, drawn, job));
                });
    }

    private CompletableFuture<?> testEach(Analysis analysis, RenderJob job) {
        Runnable count = progress.counter(
                analysis.parameters().size(), analysis.convergence().outcome(), job);
        return job.tasks().map(analysis.parameters(), parameter -> {
            analysis.convergence().ofParameter(parameter.name());
            count.run();
            return parameter;
        });
    }

    @Override
    public void end(boolean done) {
        progress.hide();
    }

    private Div card(ConvergenceReport report, Pictures pictures, FigureAddress address) {
        Verdict found = report.verdict();
        UnorderedList reasons = new UnorderedList();
        found.reasons().forEach(reason -> reasons.add(new ListItem(reason)));
        Div words = div("words", new H2(found.headline()), reasons);
        words.getElement().setAttribute("role", "status");
        ConvergenceText text = new ConvergenceText(report);
        text.margins().ifPresent(margins -> words.add(new Span(margins)));
        found.advice().stream().limit(1).forEach(advice -> words.add(div("advice", new Span(advice))));
        words.add(remedies(found, address));
        found.advice().stream().skip(1).forEach(advice -> words.add(new Span(advice)));
        report.notes().forEach(note -> words.add(span("help", note)));
        pictures.energy()
                .ifPresent(
                        picture -> words.add(
                                div(
                                        "energy",
                                        picture.image("The spread of the energy over all draws, and in one step"),
                                        span(
                                                "help",
                                                "A Hamiltonian sampler explores well if one step spreads the energy about as widely as all draws do."))));
        Div figures = div("figures", PlainTable.ofFacts(text.facts()));
        boolean chain = report.overview().sampler() == SamplerKind.MCMC;
        pictures.ofWholeRun()
                .ifPresent(picture -> figures.addComponentAsFirst(
                        picture.image(chain ? "R−1 against the length of the run" : "The weight of each row")));
        return div("card verdict " + (found.converged() ? "passed" : "failed"), words, figures);
    }

    private Div remedies(Verdict found, FigureAddress address) {
        Div fault = Elements.alert();
        Div buttons = div("remedies");
        found.remedy()
                .ifPresent(remedy -> buttons.add(Elements.button(
                        remedy.action(),
                        () -> FailureMessages.runShowingErrorIn(
                                fault,
                                () -> navigator.editIfSamplesAreAsIn(
                                        address.spec(),
                                        spec -> spec.withDataset(address.run(), own -> applied(remedy, own)))))));
        return new Div(buttons, fault);
    }

    private static DatasetSpec applied(Remedy remedy, DatasetSpec dataset) {
        DatasetSpec cut = remedy.burnIn().isEmpty()
                ? dataset
                : dataset.withSetting(
                        Setting.IGNORE_ROWS.key(), Numbers.exact(remedy.burnIn().orElseThrow()));
        return remedy.leftOut().isEmpty() ? cut : cut.withEdit(Edit.ofDroppedChains(remedy.leftOut()));
    }

    private static List<Component> tables(ConvergenceReport report, List<Label> labels) {
        ConvergenceText text = new ConvergenceText(report);
        ConvergenceText.Table parameters = text.parameters();
        Set<String> atFault = Set.copyOf(report.verdict().parameters());
        List<List<PlainTable.Cell>> rows = IntStream.range(0, labels.size())
                .boxed()
                .sorted(Comparator.comparing(index -> labels.size() > MAX_ROWS
                        && !atFault.contains(report.parameters().get(index).name())))
                .limit(MAX_ROWS)
                .map(index -> {
                    List<PlainTable.Cell> cells =
                            new ArrayList<>(cells(parameters.rows().get(index)));
                    cells.set(0, PlainTable.Cell.of(labels.get(index)));
                    return List.copyOf(cells);
                })
                .toList();
        List<Component> parts = new ArrayList<>(
                List.of(table("parameter-tests", parameters.header(), rows), span("help", text.columnHelp())));
        if (labels.size() > MAX_ROWS) {
            parts.add(span(
                    "help",
                    "The first " + MAX_ROWS + " are shown, and any that fail a test. isopleth converge lists all."));
        }
        if (!report.chains().isEmpty()) {
            ConvergenceText.Table chains = text.chains();
            parts.add(new Details(
                    "Raftery-Lewis",
                    table(
                            "chain-tests",
                            chains.header(),
                            chains.rows().stream().map(ConvergencePane::cells).toList()),
                    span(
                            "help",
                            "The thinning, in steps, at which a chain's visits to a tail form a Markov"
                                    + " chain, and at which they are independent.")));
        }
        return parts;
    }

    private static List<PlainTable.Cell> cells(List<ConvergenceText.Cell> row) {
        return row.stream()
                .map(cell -> cell.fails()
                        ? new PlainTable.Cell(List.of(new Label(cell.text() + " !", false)), "#fde3e0", "#9c1c0e")
                        : PlainTable.Cell.of(cell.text()))
                .toList();
    }

    private static PlainTable table(String className, List<String> header, List<List<PlainTable.Cell>> rows) {
        return new PlainTable(
                className, header.stream().map(PlainTable.Cell::of).toList(), rows);
    }
}
