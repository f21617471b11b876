package org.isopleth.web.explorer.inference;

import static org.isopleth.web.ui.Elements.div;
import static org.isopleth.web.ui.Elements.span;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextField;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.analysis.Posterior;
import org.isopleth.analysis.inference.Attempt;
import org.isopleth.report.ResultTable;
import org.isopleth.report.TitledPosterior;
import org.isopleth.report.inference.SavageDickeyResult;
import org.isopleth.spec.Mark;
import org.isopleth.spec.MatchedMarks;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.web.explorer.panes.RunSelect;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.explorer.state.RenderJob;
import org.isopleth.web.manual.HelpTopic;
import org.isopleth.web.session.FigureAddress;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.HelpLinks;

/** The card of the Savage-Dickey ratio, at a typed point or else at the figure's marked points. */
final class SavageDickeyCard implements InferenceCard {
    private static final int MAX_POINTS = 6;
    private static final String HINT =
            "Type a point, or mark one in the figure. You then get the Bayes factor of the simpler"
                    + " model that fixes one or two parameters there, with no second run.";

    private final ExplorerNavigator navigator;
    private final TextField typed;
    private final RunSelect run;
    private final RunSelect prior;
    private final Div parts = div("ratios");
    private final Div root;

    SavageDickeyCard(ExplorerNavigator navigator) {
        this.navigator = navigator;
        typed = Elements.field("Point", text -> {
            if (!text.isEmpty()) {
                SavageDickeyResult.parse(text);
            }
            navigator.view(FigureAddress.Field.AT, text.isEmpty() ? List.of() : List.of(text));
        });
        typed.setPlaceholder("w=-1, wa=0");
        run = RunSelect.ofView(navigator);
        prior = new RunSelect(
                "Prior samples",
                true,
                chosen -> navigator.view(
                        FigureAddress.Field.PRIOR, chosen < 0 ? List.of() : List.of(Integer.toString(chosen + 1))));
        root = div(
                "card savage-dickey",
                div(
                        "card-heading",
                        HelpLinks.heading("Is a simpler model enough?", HelpTopic.SAVAGE_DICKEY),
                        typed,
                        run.root(),
                        prior.root()),
                parts);
        root.setVisible(false);
    }

    @Override
    public Div root() {
        return root;
    }

    @Override
    public void begin(FigureAddress address) {
        typed.setValue(address.first(FigureAddress.Field.AT));
        parts.addClassName("stale");
    }

    private static List<Integer> runsIn(OpenedSpec open) {
        return IntStream.range(0, open.datasets().size())
                .filter(index -> open.datasets().get(index).sampled().isPresent()
                        && !open.spec().datasets().get(index).samplesPrior())
                .boxed()
                .toList();
    }

    /** Returns the run that was chosen, or else the first in which the most parameters of the points vary. */
    private static int runOf(OpenedSpec open, FigureAddress address) {
        List<String> names = points(open, address).stream()
                .flatMap(point -> point.keySet().stream())
                .toList();
        return address.dataset(FigureAddress.Field.RUN)
                .orElseGet(() -> runsIn(open).stream()
                        .max(Comparator.comparingLong(index -> names.stream()
                                .filter(open.datasets().get(index)::varies)
                                .count()))
                        .orElseThrow());
    }

    private static List<Map<String, Double>> points(OpenedSpec open, FigureAddress address) {
        String text = address.first(FigureAddress.Field.AT);
        if (!text.isEmpty()) {
            return Attempt.of(() -> SavageDickeyResult.parse(text)).result().stream()
                    .toList();
        }
        MatchedMarks marks = new MatchedMarks(open);
        return Stream.concat(marks.ofSpec().stream(), open.parameters().stream().flatMap(marks::ofSettings))
                .filter(mark -> mark.type() == Mark.Type.MARKER || mark.type() == Mark.Type.POINT)
                .map(Mark::at)
                .toList();
    }

    private static List<SavageDickeyResult> resultsOf(OpenedSpec open, FigureAddress address) {
        TitledPosterior chosen = open.titled(runOf(open, address));
        Optional<TitledPosterior> samples = address.dataset(FigureAddress.Field.PRIOR).stream()
                .mapToObj(open::titled)
                .findFirst();
        if (!address.first(FigureAddress.Field.AT).isEmpty()) {
            return List.of(SavageDickeyResult.of(chosen, address.first(FigureAddress.Field.AT), samples));
        }
        return points(open, address).stream()
                .flatMap(point -> usable(point, chosen.posterior()))
                .distinct()
                .limit(MAX_POINTS)
                .map(point -> SavageDickeyResult.of(chosen, point, samples))
                .toList();
    }

    /** Keeps the parameters that vary in the run. A mark of more than two is taken one parameter at a time. */
    private static Stream<Map<String, Double>> usable(Map<String, Double> mark, Posterior posterior) {
        Map<String, Double> point = new LinkedHashMap<>(mark);
        point.keySet().removeIf(name -> !posterior.varies(name));
        return point.isEmpty() || point.size() > 2
                ? point.entrySet().stream().map(each -> Map.of(each.getKey(), each.getValue()))
                : Stream.of(point);
    }

    @Override
    public CompletableFuture<?> compute(OpenedSpec open, RenderJob job) {
        FigureAddress address = job.address();
        boolean useful = !runsIn(open).isEmpty();
        job.push(() -> root.setVisible(useful));
        if (!useful) {
            return CompletableFuture.completedFuture(root);
        }
        int chosen = runOf(open, address);
        job.push(() -> {
            run.show(open, chosen);
            prior.show(open, address.dataset(FigureAddress.Field.PRIOR).orElse(-1));
        });
        return job.fill(parts, () -> resultsOf(open, address), this::components);
    }

    private List<Component> components(List<SavageDickeyResult> results) {
        if (results.isEmpty()) {
            return List.of(span("help", HINT));
        }
        ResultTable table = SavageDickeyResult.table(results);
        List<Component> all = new ArrayList<>(List.of(InferenceParts.table("ratio-figures", table)));
        all.addAll(InferenceParts.notes(
                table,
                results.stream()
                        .flatMap(each -> each.warnings().stream())
                        .distinct()
                        .toList()));
        all.add(InferenceParts.why(
                results.stream().map(SavageDickeyResult::explanation).toList()));
        all.add(InferenceParts.downloads(
                navigator,
                "savage-dickey",
                (open, address) -> List.of(SavageDickeyResult.table(resultsOf(open, address)))));
        return all;
    }
}
