package org.isopleth.report.inference;

import static org.isopleth.report.json.JsonTypes.INTEGER;
import static org.isopleth.report.json.JsonTypes.NUMBER;
import static org.isopleth.report.json.JsonTypes.TEXTS;
import static org.isopleth.report.json.JsonTypes.listOf;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.analysis.inference.Attempt;
import org.isopleth.core.BadInputException;
import org.isopleth.core.ParallelTasks;
import org.isopleth.latex.Labels;
import org.isopleth.report.ComparedParameters;
import org.isopleth.report.Explanation;
import org.isopleth.report.ReportType;
import org.isopleth.report.ResultTable;
import org.isopleth.report.ResultTable.Cell;
import org.isopleth.report.TabularReport;
import org.isopleth.report.TitledPosterior;
import org.isopleth.report.json.JsonObjectType;
import org.isopleth.report.json.JsonType;
import org.isopleth.summary.gaussian.Tension;

/**
 * The report of the parameter shift between every two of several runs.
 *
 * @param titles which may have maths between dollar signs
 */
public record TensionMatrix(List<String> titles, List<Pair> pairs) implements TabularReport {
    public static final int MAX_RUNS = 12;

    public static final ReportType<TensionMatrix> TYPE = new ReportType<>(
            "tension",
            "The tension between each pair of several runs",
            ReportType.Input.SEVERAL_RUNS,
            ReportType.Names.unlimited(ReportType.Form.OPTIONAL),
            List.of(WHY),
            List.of(FORMAT),
            request -> of(request.datasets(), (first, second) -> request.names()),
            TensionMatrix::jsonType);

    /**
     * Two runs, by their places in the list. The first is the earlier.
     *
     * @param gaussianSigmas NaN if there is no Gaussian tension
     */
    public record Pair(int first, int second, ShiftResult shift, double gaussianSigmas, List<String> warnings) {}

    /** Takes a function that gives the parameters for two runs. If it gives none, they are the usual ones. */
    public static TensionMatrix of(
            List<TitledPosterior> runs, BiFunction<TitledPosterior, TitledPosterior, List<String>> names) {
        if (runs.size() < 2 || runs.size() > MAX_RUNS) {
            throw new BadInputException(
                    "A matrix of tensions needs from 2 to " + MAX_RUNS + " runs, not " + runs.size() + ".");
        }
        List<int[]> places = IntStream.range(1, runs.size())
                .boxed()
                .flatMap(second -> IntStream.range(0, second).mapToObj(first -> new int[] {first, second}))
                .toList();
        return new TensionMatrix(
                runs.stream().map(TitledPosterior::title).toList(), ParallelTasks.map(places, place -> {
                    TitledPosterior first = runs.get(place[0]);
                    TitledPosterior second = runs.get(place[1]);
                    Attempt<AgreementReport> both = Attempt.of(
                            () -> AgreementReport.of(first, second, names.apply(first, second), Optional.empty()));
                    return both.result()
                            .map(found -> new Pair(
                                    place[0],
                                    place[1],
                                    found.shift(),
                                    found.gaussian()
                                            .tension()
                                            .map(Tension::sigmas)
                                            .orElse(Double.NaN),
                                    found.ownWarnings()))
                            .orElseGet(() -> new Pair(
                                    place[0],
                                    place[1],
                                    new ShiftResult(
                                            List.of(),
                                            List.of(),
                                            Attempt.refused(both.reason().orElseThrow())),
                                    Double.NaN,
                                    List.of()));
                }));
    }

    public Pair pair(int first, int second) {
        return pairs.get(second * (second - 1) / 2 + first);
    }

    public String nameOf(Pair pair) {
        return Labels.plain(titles.get(pair.first)) + " and " + Labels.plain(titles.get(pair.second));
    }

    /** Returns the lower triangle. */
    public ResultTable table() {
        int last = titles.size() - 1;
        List<List<Cell>> rows = IntStream.rangeClosed(1, last)
                .mapToObj(row -> Stream.concat(
                                Stream.of(Cell.title(titles.get(row))),
                                IntStream.range(0, last)
                                        .mapToObj(column -> column < row
                                                ? pair(column, row).shift.sigmas()
                                                : Cell.EMPTY))
                        .toList())
                .toList();
        List<Pair> measured = pairs.stream()
                .filter(pair -> pair.shift.shift().result().isPresent())
                .toList();
        List<String> notes = new ArrayList<>(parametersInWords(measured));
        pairs.forEach(pair -> pair.shift.shift().reason().ifPresent(reason -> notes.add(nameOf(pair) + ": " + reason)));
        if (measured.size() > 1) {
            notes.add("Among " + measured.size()
                    + " pairs, a large tension is more likely to arise by chance than in one.");
        }
        return new ResultTable(
                "The parameter shift between each pair of runs, with no Gaussian assumption.",
                Stream.concat(
                                Stream.of(Cell.text("Run")),
                                titles.stream().limit(last).map(Cell::title))
                        .toList(),
                rows,
                notes);
    }

    /** Names the pairs that have each set of parameters. The commonest set comes last, for all the other pairs. */
    private List<String> parametersInWords(List<Pair> measured) {
        Map<List<String>, List<Pair>> byNames = measured.stream()
                .collect(Collectors.groupingBy(pair -> pair.shift.names(), LinkedHashMap::new, Collectors.toList()));
        List<List<Pair>> groups = byNames.values().stream()
                .sorted(Comparator.comparingInt(List::size))
                .toList();
        List<String> notes = new ArrayList<>();
        for (List<Pair> group : groups) {
            String names = ComparedParameters.listed(group.get(0).shift.names());
            notes.add(
                    notes.size() < groups.size() - 1
                            ? "Over " + names + ": "
                                    + group.stream().map(this::nameOf).collect(Collectors.joining("; ")) + "."
                            : (notes.isEmpty() ? "Each" : "Each other") + " figure is the parameter shift over " + names
                                    + ".");
        }
        return notes;
    }

    @Override
    public List<ResultTable> tables() {
        return List.of(table());
    }

    @Override
    public List<Explanation> explanations() {
        Explanation one = pairs.get(0).shift.explanation();
        return List.of(new Explanation(one.title(), one.method(), one.assumption(), one.failures(), List.of()));
    }

    @Override
    public List<String> warnings() {
        return pairs.stream()
                .flatMap(pair -> pair.warnings.stream().map(warning -> nameOf(pair) + ": " + warning))
                .toList();
    }

    @Override
    public String text() {
        return table().text() + ShiftResult.ASSUMPTION + "\n";
    }

    private static JsonType<TensionMatrix> jsonType() {
        var pair = JsonObjectType.<Pair>object()
                .field("first", INTEGER, Pair::first)
                .field("second", INTEGER, Pair::second)
                .field("parameterShift", ShiftResult.jsonType(), Pair::shift)
                .field("gaussianSigmas", NUMBER, Pair::gaussianSigmas);
        return JsonObjectType.<TensionMatrix>object()
                .field(
                        "runs",
                        TEXTS,
                        matrix -> matrix.titles.stream().map(Labels::plain).toList())
                .field("pairs", listOf(pair), TensionMatrix::pairs)
                .field("warnings", TEXTS, TensionMatrix::warnings);
    }
}
