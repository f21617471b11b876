package org.isopleth.report.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isopleth.analysis.MatchNotes;
import org.isopleth.analysis.Posterior;
import org.isopleth.analysis.estimates.ParameterSummary;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.latex.Label;
import org.isopleth.latex.Labels;
import org.isopleth.report.ShiftBasis;
import org.isopleth.report.TitledPosterior;
import org.isopleth.samples.BestFit;
import org.isopleth.summary.IntervalRule;

/** The limits of some parameters in one or more runs. {@link TableFormat} writes it. */
public final class LimitTable {
    private static final int LONGEST_TITLE_IN_CAPTION = 60;

    private final List<Source> sources;
    private final List<Double> levels;
    private final Extras extras;
    private final List<Row> rows = new ArrayList<>();
    private final Map<String, List<TableEntry>> estimates = new LinkedHashMap<>();
    private final List<Warning> warnings = new ArrayList<>();

    /**
     * The optional parts of a table.
     *
     * @param reference the index of the run from which the others' shifts are measured
     * @param markNoise whether a written table underlines the digits that are only sampling noise
     */
    public record Extras(boolean bestFit, OptionalInt reference, boolean markNoise) {
        public static final Extras NONE = new Extras(false, OptionalInt.empty(), false);
    }

    /** The row of one parameter, with an entry for each run. */
    public record Row(String name, List<Label> label, List<Entry> entries) {}

    /**
     * The cells of one parameter in one run, with a limit for each level. An absent cell has empty text.
     *
     * @param atOtherLevel a published value that is at none of the table's levels
     */
    public record Entry(
            List<Label> limits, List<Noise> noise, boolean varies, Label bestFit, Label shift, Label atOtherLevel) {}

    /**
     * The sampling noise in one limit.
     *
     * @param marked the limit, with the digits that are only noise underlined
     * @param errors in words; empty if it has none
     */
    public record Noise(Label marked, String errors) {}

    /**
     * The description of one run. It has a best fit only if those were asked for, and names its estimator only if that
     * is not the standard one.
     */
    record Source(
            String title,
            String group,
            boolean published,
            IntervalRule rule,
            String estimator,
            Optional<BestFit> bestFit) {}

    private LimitTable(List<Source> sources, List<Double> levels, Extras extras) {
        this.sources = sources;
        this.levels = List.copyOf(levels);
        this.extras = extras;
    }

    /**
     * Makes the table. Parameters that vary in none of the runs are left out.
     *
     * @param typedLabels by name, in place of the runs' own
     * @param levels the first few of each run's own
     */
    public static LimitTable of(
            List<TitledPosterior> runs,
            List<String> names,
            Map<String, String> typedLabels,
            List<Double> levels,
            Extras extras) {
        List<Source> sources = new ArrayList<>();
        for (TitledPosterior run : runs) {
            Posterior posterior = run.posterior();
            if (Collections.indexOfSubList(posterior.settings().levels(), levels) != 0) {
                throw new IllegalArgumentException(run.title() + " has no limits at the levels " + levels);
            }
            Optional<BestFit> bestFit = extras.bestFit() ? posterior.bestFit() : Optional.empty();

            sources.add(new Source(
                    run.title(),
                    run.group(),
                    !posterior.published().isEmpty(),
                    posterior.settings().intervalRule(),
                    estimatorPhrase(posterior, names),
                    bestFit));
        }
        LimitTable table = new LimitTable(List.copyOf(sources), levels, extras);
        List<Posterior> posteriors =
                runs.stream().map(TitledPosterior::posterior).toList();
        for (String name : names.stream().distinct().toList()) {
            String typed = typedLabels.getOrDefault(name, "");
            Posterior.labelAmong(posteriors, name)
                    .map(own -> typed.isBlank() ? List.of(own) : Labels.typed(typed))
                    .ifPresent(label -> table.addRow(name, label, runs));
        }
        for (TitledPosterior run : runs) {
            String title = runs.size() > 1 ? Labels.plain(run.title()) : "";
            MatchNotes.of(run.posterior(), table.estimates.keySet())
                    .forEach(note -> table.warnings.add(note.in(title, run.place())));
        }
        if (extras.reference().isPresent()
                && sources.stream().map(Source::published).distinct().count() > 1) {
            table.warnings.add(
                    Warning.of("A published value has no distribution, so there is no shift to it or from it."
                            + " For one that assumes a Gaussian, add it as a Gaussian."));
        }
        return table;
    }

    /**
     * Describes the estimator that was really used, since the adaptive one leaves some parameters to the standard one.
     */
    private static String estimatorPhrase(Posterior posterior, List<String> names) {
        List<String> smoothed = names.stream()
                .distinct()
                .filter(name -> posterior.varies(name)
                        && posterior.summary(name).constraint() != null
                        && posterior.density(name).bandwidth() > 0)
                .toList();
        if (!posterior.settings().isAdaptive()) {
            List<String> repaired = smoothed.stream()
                    .filter(name -> posterior.density(name).method().isRepaired())
                    .toList();
            return repaired.isEmpty() ? "" : ", with a repaired density for " + String.join(", ", repaired);
        }
        Map<Boolean, List<String>> byEstimator = smoothed.stream()
                .collect(Collectors.partitioningBy(
                        name -> posterior.density(name).adaptive()));
        List<String> standard = byEstimator.getOrDefault(false, List.of());
        return byEstimator.getOrDefault(true, List.of()).isEmpty()
                ? ""
                : ", with the adaptive estimator"
                        + (standard.isEmpty() ? "" : " except for " + String.join(", ", standard));
    }

    private void addRow(String name, List<Label> label, List<TitledPosterior> runs) {
        List<Posterior> posteriors =
                runs.stream().map(TitledPosterior::posterior).toList();
        List<TableEntry> row = new ArrayList<>();
        for (int run = 0; run < posteriors.size(); run++) {
            TableEntry estimate =
                    TableEntry.of(posteriors.get(run), name, sources.get(run).bestFit());
            row.add(
                    hasShifts(run)
                            ? shifted(
                                    estimate,
                                    name,
                                    runs.get(run),
                                    posteriors.get(extras.reference().orElseThrow()))
                            : estimate);
            ParameterSummary summary = estimate.summary();
            String title = sources.size() > 1 ? Labels.plain(sources.get(run).title()) : "";
            if (summary != null) {
                int place = runs.get(run).place();
                summary.warnings().forEach(warning -> warnings.add(warning.in(title, place)));
            }
        }
        estimates.put(name, List.copyOf(row));
        rows.add(new Row(
                name, label, row.stream().map(each -> each.entry(levels)).toList()));
    }

    private TableEntry shifted(TableEntry estimate, String name, TitledPosterior run, Posterior reference) {
        if (!reference.varies(name) || !run.posterior().varies(name)) {
            return estimate;
        }
        ShiftBasis basis = ShiftBasis.of(reference, run.posterior(), name);
        TableEntry shifted = estimate.shiftedOn(basis, name);
        basis.note()
                .filter(note -> Double.isNaN(basis.period()) || Double.isFinite(shifted.shift()))
                .ifPresent(note -> warnings.add(Warning.of(note).in(Labels.plain(run.title()), run.place())));
        return shifted;
    }

    /** Returns the titles of the runs. */
    public List<String> runs() {
        return sources.stream().map(Source::title).toList();
    }

    /** Returns the heading of each run, which is empty if it has none. */
    public List<String> groups() {
        return sources.stream().map(Source::group).toList();
    }

    /** Returns the indices of the runs in the order in which they are printed: each group together, where its first run is. */
    public List<Integer> order() {
        List<String> groups = groups();
        return IntStream.range(0, groups.size())
                .boxed()
                .sorted(Comparator.comparingInt(run -> groups.indexOf(groups.get(run))))
                .toList();
    }

    /** Returns whether it has groups or published values. */
    boolean isList() {
        return sources.stream()
                .anyMatch(source -> source.published() || !source.group().isEmpty());
    }

    /** Returns whether it is printed with a row for each run, as a list of many results on a few parameters is. */
    public boolean isByRun() {
        return isList() && sources.size() > rows.size();
    }

    public List<Double> levels() {
        return levels;
    }

    public Extras extras() {
        return extras;
    }

    public List<Row> rows() {
        return Collections.unmodifiableList(rows);
    }

    public List<Warning> warnings() {
        return Collections.unmodifiableList(warnings);
    }

    /** Returns plain text that says what the numbers are. */
    public String caption() {
        StringBuilder caption = new StringBuilder("Limits: " + byRun(this::limitsInWords) + ".");
        if (extras.bestFit()) {
            caption.append(" Best fit: " + byRun(run -> originInWords(sources.get(run))) + ".");
        }
        extras.reference().stream()
                .filter(reference -> !sources.get(reference).published())
                .forEach(reference -> {
                    List<String> centres = sources.stream()
                            .filter(source -> !source.published())
                            .map(source -> source.rule().centre())
                            .distinct()
                            .toList();
                    boolean anyMedian = IntStream.range(0, sources.size()).anyMatch(this::hasMedianInstead);
                    String centre = centres.size() == 1 && !anyMedian ? centres.get(0) : "central value";
                    caption.append(" Shift: the " + centre + " minus that of " + shortTitle(reference)
                            + ", in standard deviations of the latter.");
                });
        if (extras.markNoise()) {
            caption.append(" Underlined digits are only sampling noise.");
        }
        return caption.toString();
    }

    private String limitsInWords(int run) {
        if (sources.get(run).published()) {
            return "as published, where errors with no level are taken to be at 68%";
        }
        IntervalRule rule = sources.get(run).rule();
        // Runs under one rule share a phrase, which holds for those with no mark too.
        boolean marked = IntStream.range(0, sources.size())
                .anyMatch(other -> sources.get(other).rule() == rule && hasMedianInstead(other));
        return rule.describe(levels, rule.centre() + (marked ? ", or median where marked," : ""))
                + sources.get(run).estimator();
    }

    private boolean hasMedianInstead(int run) {
        return estimates.values().stream()
                .anyMatch(row -> row.get(run).levelWithMedian(levels.size()).isPresent());
    }

    private static String originInWords(Source source) {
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
        Map<String, List<String>> titles = new LinkedHashMap<>();
        IntStream.range(0, sources.size())
                .forEach(run -> titles.computeIfAbsent(phrase.apply(run), unused -> new ArrayList<>())
                        .add(sources.get(run).published() ? "the published values" : shortTitle(run)));
        List<String> phrases = new ArrayList<>();
        titles.forEach((words, runs) -> phrases.add(
                titles.size() == 1 ? words : "for " + String.join(" and ", new LinkedHashSet<>(runs)) + ", " + words));
        return String.join("; ", phrases);
    }

    /** Returns a run's title, with its number if another run has the same title. */
    private String shortTitle(int run) {
        String title = sources.get(run).title();
        String shown = Labels.shortened(Labels.plain(title), LONGEST_TITLE_IN_CAPTION);
        return Collections.frequency(runs(), title) > 1 ? shown + " (run " + (run + 1) + ")" : shown;
    }

    List<Source> sources() {
        return sources;
    }

    boolean hasShifts(int run) {
        int reference = extras.reference().orElse(run);
        return reference != run
                && !sources.get(run).published()
                && !sources.get(reference).published();
    }

    /** Returns the numbers behind a row's entries. */
    List<TableEntry> estimates(Row row) {
        return estimates.getOrDefault(row.name(), List.of());
    }
}
