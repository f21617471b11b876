package org.isopleth.web.explorer.panes;

import static org.isopleth.web.ui.Elements.div;
import static org.isopleth.web.ui.Elements.span;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.combobox.MultiSelectComboBox;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.core.BadInputException;
import org.isopleth.figure.chart.DiagnosticPlots;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.RowSelection;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.explorer.state.RenderJob;
import org.isopleth.web.session.FigureAddress;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.SvgImage;

/** The plots of each chain's trace, density, ranks and autocorrelation, for some parameters of one run. */
final class ChainPlots {
    private static final long LONG_RUN_BYTES = 20_000_000;
    private static final int PREVIEWED = 6;

    private final ExplorerNavigator navigator;
    private final MultiSelectComboBox<String> chosen;
    private final Checkbox divergences;
    private final Span hint = span("help", "");
    private final Div rows = div("chain-plots");
    private final Div root;

    private record Row(String name, TracePlot.Content trace, List<SvgImage> others) {
        static Row of(DiagnosticPlots.Row row) {
            return new Row(
                    row.name(),
                    TracePlot.Content.of(row),
                    row.others().stream()
                            .map(plot -> SvgImage.of(plot.drawing()))
                            .toList());
        }
    }

    ChainPlots(ExplorerNavigator navigator) {
        this.navigator = navigator;
        chosen = Elements.multiSelect("Of", names -> navigator.view(FigureAddress.Field.TRACE, names));
        divergences = Elements.check(
                "Divergences", on -> navigator.edit(spec -> spec.with(FigureOptions.DIVERGENCES, on.toString())));
        divergences.setVisible(false);
        Anchor pdf = Downloads.drawing(navigator, "convergence", (open, address) -> {
            Analysis analysis = open.datasets()
                    .get(address.run())
                    .sampled()
                    .orElseThrow(() -> new BadInputException("A Gaussian has no chains."));
            DiagnosticPlots plots = new DiagnosticPlots(
                    analysis,
                    analysis.convergence().verdict(),
                    open.spec().options().get(FigureOptions.DIVERGENCES));
            return plots.page(names(open, analysis, plots, address));
        });
        root = div("card", div("card-heading", new H2("Chains"), chosen, divergences, Downloads.bar(pdf)), hint, rows);
        root.setVisible(false);
    }

    Div root() {
        return root;
    }

    void markStale() {
        rows.addClassName("stale");
    }

    private static List<String> names(
            OpenedSpec open, Analysis analysis, DiagnosticPlots plots, FigureAddress address) {
        List<String> asked = address.all(FigureAddress.Field.TRACE).stream()
                .filter(analysis::varies)
                .distinct()
                .limit(DiagnosticPlots.MAX_PARAMETERS)
                .toList();
        return asked.isEmpty() ? plots.usualNames(open.parameters()) : asked;
    }

    /** Shows the traces of a long run before its tests, which take a while. */
    CompletableFuture<?> preview(OpenedSpec open, Analysis analysis, RenderJob job) {
        if (!analysis.isChain() || analysis.samples().bytes() < LONG_RUN_BYTES) {
            return CompletableFuture.completedFuture(root);
        }
        List<String> asked = job.address().all(FigureAddress.Field.TRACE);
        List<String> names = (asked.isEmpty() ? open.parameters() : asked)
                .stream().filter(analysis::varies).limit(PREVIEWED).toList();
        boolean draggable = RowSelection.whyNoBurnIn(analysis.run()) == null;
        job.push(() -> root.setVisible(true));
        return job.tasks()
                .map(names, name -> Row.of(DiagnosticPlots.traceOf(analysis, name)))
                .thenCompose(drawn -> job.fill(
                        rows,
                        () -> drawn,
                        all -> all.stream()
                                .<Component>map(row ->
                                        line(row, draggable, job.address().run()))
                                .toList()));
    }

    CompletableFuture<?> compute(OpenedSpec open, Analysis analysis, DiagnosticPlots plots, RenderJob job) {
        boolean isChain = analysis.isChain();
        job.push(() -> root.setVisible(isChain));
        if (!isChain) {
            return CompletableFuture.completedFuture(root);
        }
        List<String> names = names(open, analysis, plots, job.address());
        List<String> all = analysis.parameters().stream().map(Parameter::name).toList();
        String whyNot = RowSelection.whyNoBurnIn(analysis.run());
        int dataset = job.address().run();
        boolean diverges = analysis.convergence().divergentDraws().count() > 0;
        boolean marked = open.spec().options().get(FigureOptions.DIVERGENCES);
        job.push(() -> {
            divergences.setVisible(diverges);
            divergences.setValue(marked);
            Elements.setItemsIfChanged(chosen, all);
            chosen.setValue(names);
            hint.setText((whyNot == null
                            ? "Drag the handle on a trace to set the burn-in."
                            : "No burn-in can be cut: " + whyNot + ".")
                    + " Traces show the chains as they were run; the other plots use the rows that remain after the"
                    + " burn-in and edits. Chains that agree have the same density, and flat rank histograms.");
        });
        List<Supplier<Optional<DiagnosticPlots.Row>>> steps = new ArrayList<>();
        names.forEach(name -> steps.add(() -> Optional.of(plots.row(name))));
        steps.add(plots::logPosteriorRow);
        return job.tasks()
                .map(steps, step -> step.get().map(Row::of))
                .thenCompose(drawn -> job.fill(
                        rows,
                        () -> SvgImage.of(plots.legend()),
                        legend -> Stream.<Component>concat(
                                        Stream.of(legend.image("The colours of the chains")),
                                        drawn.stream()
                                                .flatMap(Optional::stream)
                                                .map(row -> line(row, whyNot == null, dataset)))
                                .toList()));
    }

    private Div line(Row row, boolean draggable, int dataset) {
        Div line = div(
                "chain-row",
                new TracePlot(
                        row.trace(),
                        draggable,
                        cut -> navigator.edit(spec -> spec.withDataset(
                                dataset, run -> run.withSetting(Setting.IGNORE_ROWS.key(), Integer.toString(cut))))));
        List<String> kinds = List.of("Density", "Ranks", "Autocorrelation");
        for (int k = 0; k < row.others().size(); k++) {
            String kind = kinds.get(kinds.size() - row.others().size() + k);
            line.add(row.others().get(k).image(kind + " of " + row.name() + " in each chain"));
        }
        return line;
    }
}
