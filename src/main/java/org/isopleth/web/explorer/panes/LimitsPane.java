package org.isopleth.web.explorer.panes;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.isopleth.analysis.Analysis;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.latex.Label;
import org.isopleth.report.LikelihoodStats;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.spec.table.TableSpec;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.explorer.state.OptionFields;
import org.isopleth.web.explorer.state.Pane;
import org.isopleth.web.explorer.state.RenderJob;
import org.isopleth.web.explorer.state.TablePage;
import org.isopleth.web.manual.HelpTopic;
import org.isopleth.web.session.FigureAddress;
import org.isopleth.web.table.TableOptions;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.PlainTable;

/** The Limits tab: the limits of all runs side by side, their downloads, and one run's likelihood statistics. */
public final class LimitsPane implements Pane {
    private final WarningList warnings;
    private final LimitGrid limits;
    private final OptionFields fields;
    private final TableOptions options;
    private final RunSelect reference;
    private final RunSelect run;
    private final Div likelihood = Elements.div("side-by-side likelihood");
    private final ComparisonCard comparison;
    private final Div root;

    public LimitsPane(ExplorerNavigator navigator, WarningList warnings) {
        this.warnings = warnings;
        limits = new LimitGrid(navigator, true);
        fields = OptionFields.ofFigure(navigator);
        options = new TableOptions(
                change -> navigator.edit(
                        spec -> change.apply(TableSpec.of(spec)).asFigure().orElseThrow()),
                false);
        reference = new RunSelect("Shifts from", true, chosen -> navigator.edit(spec -> spec.withReference(chosen)));
        run = RunSelect.ofView(navigator);
        comparison = new ComparisonCard(navigator);
        root = Elements.div(
                "table-pane",
                Elements.div(
                        "card limits",
                        Elements.div(
                                "card-heading",
                                new H2("Limits"),
                                fields.check("All parameters", FigureOptions.TABLE_OF_ALL),
                                fields.check("Best fits", FigureOptions.TABLE_BEST_FIT),
                                fields.check("Underline noise", FigureOptions.TABLE_NOISE),
                                reference.root(),
                                Downloads.ofTable(navigator)),
                        options.root(),
                        limits),
                comparison.root(),
                Elements.div(
                        "card",
                        Elements.div("card-heading", new H2("Likelihood and N-dimensional limits"), run.root()),
                        likelihood));
    }

    @Override
    public String title() {
        return "Limits";
    }

    @Override
    public HelpTopic help() {
        return HelpTopic.LIMITS;
    }

    @Override
    public Div root() {
        return root;
    }

    @Override
    public void begin(FigureAddress address) {
        root.addComponentAsFirst(warnings.root());
        fields.show(address.spec().options());
        options.show(TableSpec.of(address.spec()));
        limits.markStale();
        comparison.begin(address.spec());
        likelihood.addClassName("stale");
    }

    @Override
    public CompletableFuture<?> compute(OpenedSpec open, RenderJob job) {
        int chosen = job.address().run();
        List<String> names = open.tableParameters();
        List<String> titles = IntStream.range(0, open.datasets().size())
                .mapToObj(open::titleOf)
                .toList();
        job.push(() -> {
            options.offer(names, titles);
            reference.show(open, open.spec().reference().orElse(-1));
            run.show(open, chosen);
        });
        Supplier<LikelihoodStats> stats = () -> {
            if (open.datasets().get(chosen).sampled().isPresent()) {
                Analysis analysis = open.datasets().get(chosen).sampled().orElseThrow();
                return LikelihoodStats.of(
                        analysis,
                        TablePage.of(names, job.address()).names().stream()
                                .filter(analysis::varies)
                                .toList());
            }
            throw new BadInputException("These statistics need samples, and "
                    + (open.datasets().get(chosen).published().isEmpty() ? "a Gaussian" : "a published value")
                    + " has none.");
        };
        return CompletableFuture.allOf(
                limits.compute(open, job, warnings),
                comparison.compute(open, job),
                job.fill(likelihood, stats, found -> parts(found, open.spec().levels())));
    }

    private static List<Component> parts(LikelihoodStats stats, List<Double> levels) {
        List<PlainTable.Cell> header =
                new ArrayList<>(List.of(PlainTable.Cell.of("Parameter"), PlainTable.Cell.of("Best sample")));
        levels.forEach(level -> header.add(PlainTable.Cell.of(Numbers.percent(level, 6))));
        List<List<PlainTable.Cell>> rows = new ArrayList<>();
        for (LikelihoodStats.Row row : stats.rows()) {
            List<PlainTable.Cell> cells =
                    new ArrayList<>(List.of(PlainTable.Cell.of(row.label()), PlainTable.Cell.of(row.bestFitLabel())));
            row.limits().stream()
                    .limit(levels.size())
                    .forEach(limit -> cells.add(PlainTable.Cell.of(
                            List.of(limit.lowerLabel(), new Label(" to ", false), limit.upperLabel()))));
            rows.add(cells);
        }
        String help = "These ranges cover the most probable samples, in all dimensions at once. They are wider than the"
                + " limits above.";
        return List.of(
                new Div(new PlainTable("regions", header, rows), Elements.span("help", help)),
                PlainTable.ofFacts(stats.facts()));
    }
}
