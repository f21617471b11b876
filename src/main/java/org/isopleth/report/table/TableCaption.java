package org.isopleth.report.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isopleth.core.Numbers;
import org.isopleth.latex.Labels;
import org.isopleth.summary.IntervalRule;

/** Writes the plain text that says what the numbers of a table are. */
final class TableCaption {
    private static final int LONGEST_TITLE = 60;

    /** With more runs than this, the caption counts them and does not name them. */
    private static final int MAX_NAMED_RUNS = 30;

    private final LimitTable table;
    private final List<RunLimits> sources;
    private final boolean namesRuns;
    private final List<Double> levels;
    private final List<IntervalRule> rulesWithMedians;

    private TableCaption(LimitTable table) {
        this.table = table;
        sources = table.sources();
        namesRuns = sources.stream().filter(source -> !source.published()).count() <= MAX_NAMED_RUNS;
        List<Double> printed = table.rows().stream()
                .flatMap(row -> table.estimates(row).stream())
                .filter(entry -> entry.summary() != null)
                .flatMap(entry -> entry.levels().stream())
                .distinct()
                .sorted()
                .toList();
        levels = table.extras().style().hasOneLevel() && !printed.isEmpty() ? printed : table.levels();
        rulesWithMedians = sources.stream()
                .filter(source -> table.rows().stream()
                        .anyMatch(row ->
                                source.entry(row.name()).levelWithMedian().isPresent()))
                .map(RunLimits::rule)
                .distinct()
                .toList();
    }

    static String of(LimitTable table) {
        return new TableCaption(table).text();
    }

    private String text() {
        LimitTable.Extras extras = table.extras();
        List<String> sentences = new ArrayList<>(List.of("Limits: " + byRun(this::limitsInWords) + "."));
        if (extras.style().hasOneLevel() && levels.size() > 1) {
            sentences.add("A limit is at the level in its heading, unless it names another.");
        }
        if (!namesRuns
                && sources.stream().anyMatch(source -> !source.estimator().isEmpty())) {
            sentences.add("Some densities are repaired or adaptive estimates.");
        }
        if (extras.bestFit()) {
            sentences.add("Best fit: " + byRun(run -> originInWords(sources.get(run))) + ".");
        }
        extras.reference().stream()
                .filter(reference -> !sources.get(reference).published())
                .forEach(reference -> sentences.add(shiftInWords(reference)));
        if (extras.markNoise()) {
            sentences.add("Underlined digits are only sampling noise.");
        }
        if (extras.style().has(TableStyle.Part.DIAGNOSTICS)) {
            sentences.add("R-hat is the rank-normalised split R-hat, and ESS the effective sample size.");
        }
        table.statistics().forEach(statistic -> sentences.add(statistic.meaning()));
        return String.join(" ", sentences);
    }

    private String shiftInWords(int reference) {
        List<String> centres = sources.stream()
                .filter(source -> !source.published())
                .map(source -> source.rule().centre())
                .distinct()
                .toList();
        String centre = centres.size() == 1 && rulesWithMedians.isEmpty() ? centres.get(0) : "central value";
        return "Shift: the " + centre + " minus that of " + shortTitle(reference)
                + ", in standard deviations of the latter.";
    }

    private String limitsInWords(int run) {
        if (sources.get(run).published()) {
            return "as published, where errors with no level are taken to be at 68%";
        }
        IntervalRule rule = sources.get(run).rule();
        // Runs under one rule share a phrase, which holds for those with no mark too.
        return rule.describe(
                        levels, rule.centre() + (rulesWithMedians.contains(rule) ? ", or median where marked," : ""))
                + (namesRuns ? sources.get(run).estimator() : "");
    }

    private static String originInWords(RunLimits source) {
        return source.bestFit()
                .map(fit -> switch (fit.origin()) {
                    case MINIMISER -> "the maximum that a minimiser found";
                    case BEST_SAMPLE -> "the most probable sample, which is not the true maximum";
                    case EXACT -> "the exact peak";
                })
                .orElse("not known");
    }

    /** Returns one phrase if it holds for every run, and else each phrase with its runs. */
    private String byRun(IntFunction<String> phrase) {
        Map<String, List<Integer>> runs = IntStream.range(0, sources.size())
                .boxed()
                .collect(Collectors.groupingBy(phrase::apply, LinkedHashMap::new, Collectors.toList()));
        List<String> phrases = new ArrayList<>();
        runs.forEach((words, own) -> phrases.add(runs.size() == 1 ? words : "for " + named(own) + ", " + words));
        return String.join("; ", phrases);
    }

    private String named(List<Integer> runs) {
        if (!namesRuns) {
            return Numbers.count(runs.size(), "dataset");
        }
        return runs.stream()
                .map(run -> sources.get(run).published() ? "the published values" : shortTitle(run))
                .distinct()
                .collect(Collectors.joining(" and "));
    }

    /** Returns a run's title, with its number if another run has the same title. */
    private String shortTitle(int run) {
        String title = sources.get(run).title();
        String shown = Labels.shortened(Labels.plain(title), LONGEST_TITLE);
        return Collections.frequency(table.runs(), title) > 1 ? shown + " (run " + (run + 1) + ")" : shown;
    }
}
