package org.isopleth.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.Posterior;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.samples.NamePatterns;
import org.isopleth.samples.Parameter;

/**
 * What a report is computed from. The command line and the HTTP API each make one from their own arguments.
 *
 * @param datasets as many as the report's {@link ReportType.Input} says
 * @param names the parameters that were asked for
 * @param switches those that are on
 * @param fields the texts that were given
 * @param furtherRuns the runs that fields name
 */
public record ReportRequest(
        List<TitledPosterior> datasets,
        List<String> names,
        Set<ReportType.Switch> switches,
        Map<ReportType.Field, String> fields,
        Map<ReportType.Field, TitledPosterior> furtherRuns) {

    private static final int MAX_PAIRS = 10_000;

    public ReportRequest(List<TitledPosterior> datasets, List<String> names, Set<ReportType.Switch> switches) {
        this(datasets, names, switches, Map.of(), Map.of());
    }

    public ReportRequest with(Map<ReportType.Field, String> newFields) {
        return new ReportRequest(datasets, names, switches, newFields, furtherRuns);
    }

    /** Returns the request in which the last datasets are the runs that these fields name. */
    public ReportRequest withLastAs(List<ReportType.Field> runFields) {
        int kept = datasets.size() - runFields.size();
        Map<ReportType.Field, TitledPosterior> further = new HashMap<>();
        runFields.forEach(field -> further.put(field, datasets.get(kept + further.size())));
        return new ReportRequest(datasets.subList(0, kept), names, switches, fields, Map.copyOf(further));
    }

    public Optional<TitledPosterior> run(ReportType.Field field) {
        return Optional.ofNullable(furtherRuns.get(field));
    }

    public Optional<String> text(ReportType.Field field) {
        return Optional.ofNullable(fields.get(field));
    }

    /** Returns the request for one run, with each name that has a star replaced by those that it matches. */
    public static ReportRequest of(Analysis analysis, List<String> names, Set<ReportType.Switch> switches) {
        return new ReportRequest(
                List.of(new TitledPosterior(analysis.name(), analysis)),
                names.stream()
                        .flatMap(name -> expanded(name, analysis).stream())
                        .toList(),
                switches);
    }

    /** A pair such as {@code theta[*]:mu} stands for each pair of different parameters that its two sides match. */
    private static List<String> expanded(String name, Analysis run) {
        int colon = name.indexOf(':');
        if (colon < 0 || run.renamesByName().keySet().stream().anyMatch(each -> NamePatterns.matches(name, each))) {
            return Posterior.expand(List.of(name), List.of(run));
        }
        if (!NamePatterns.isPattern(name) || colon != name.lastIndexOf(':')) {
            return List.of(name);
        }
        List<String> up = Posterior.expand(List.of(name.substring(colon + 1)), List.of(run));
        List<String> across = Posterior.expand(List.of(name.substring(0, colon)), List.of(run));
        if ((long) up.size() * across.size() > MAX_PAIRS) {
            throw new BadInputException(
                    name + " stands for over " + Numbers.count(MAX_PAIRS, "pair") + ". Choose fewer");
        }
        return across.stream()
                .flatMap(x -> up.stream().filter(y -> !y.equals(x)).map(y -> x + ":" + y))
                .toList();
    }

    /** Returns the run of a report that takes one. */
    public Analysis analysis() {
        return datasets.get(0).posterior().sampled().orElseThrow();
    }

    /** Returns the names that were asked for, or else all that vary in the first dataset. */
    public List<String> namesOrAll() {
        return names.isEmpty()
                ? datasets.get(0).posterior().parameters().stream()
                        .map(Parameter::name)
                        .toList()
                : names;
    }
}
