package org.isopleth.report.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.core.ParallelTasks;
import org.isopleth.latex.Label;
import org.isopleth.latex.Labels;
import org.isopleth.report.TitledPosterior;
import org.isopleth.samples.Parameter;

/** The limits of some parameters in one or more runs. {@link TableFormat} writes it. */
public final class LimitTable {
    private final List<RunLimits> sources;
    private final Extras extras;
    private final boolean byRun;
    private final List<Double> levels;
    private final List<Row> rows = new ArrayList<>();
    private final List<Warning> warnings = new ArrayList<>();

    /**
     * The optional parts of a table.
     *
     * @param reference the index of the run from which the others' shifts are measured
     * @param markNoise whether a written table underlines the digits that are only sampling noise
     */
    public record Extras(boolean bestFit, OptionalInt reference, boolean markNoise, TableStyle style) {
        public static final Extras NONE = new Extras(false, OptionalInt.empty(), false);

        public Extras(boolean bestFit, OptionalInt reference, boolean markNoise) {
            this(bestFit, reference, markNoise, TableStyle.PLAIN);
        }

        /** Returns the index of the run from which this one's shifts are measured, if it has any. */
        public OptionalInt referenceFor(int run) {
            return reference.stream().filter(other -> other != run).findFirst();
        }
    }

    /**
     * One parameter, with an entry for each run. It is printed as a row, or as a column if the runs have the rows.
     *
     * @param label with any scale and unit
     * @param levels those that head its limits
     */
    public record Row(String name, List<Label> label, Section section, List<Double> levels, List<Entry> entries) {}

    /**
     * The part of a table in which a parameter stands.
     *
     * @param heading empty for none
     * @param derived whether it is below the rule between sampled and derived parameters
     */
    public record Section(String heading, boolean derived) {
        static final Section NONE = new Section("", false);

        /** Returns words for it, for a place where no rule can be drawn. */
        public String inWords() {
            return !derived ? heading : heading.isEmpty() ? "Derived" : heading + ", derived";
        }
    }

    /**
     * The cells of one parameter in one run, with a limit for each level of its row. An absent cell has empty text.
     *
     * @param firstLevel the index of the first limit's level among the levels that were set; negative if it is none of them
     * @param atOtherLevel a published value that is at none of the table's levels
     */
    public record Entry(
            List<Label> limits,
            List<Noise> noise,
            boolean varies,
            int firstLevel,
            Label bestFit,
            Label shift,
            Label atOtherLevel,
            Statistics statistics) {}

    /** The statistics of one parameter in one run. Those that were not asked for are empty. */
    public record Statistics(Label mean, Label sd, Label rHat, Label bulkEss, Label tailEss) {}

    /** A figure of whole runs, such as ln Z, with a cell for each run. */
    public record Total(Label label, List<Label> cells) {}

    /**
     * The sampling noise in one limit.
     *
     * @param marked the limit, with the digits that are only noise underlined
     * @param errors in words; empty if it has none
     */
    public record Noise(Label marked, String errors) {}

    /**
     * Makes the table from what was taken of each run. Parameters that vary in none of the runs are left out.
     *
     * @param typedLabels by name, in place of the runs' own
     * @param setLevels the first few of each run's own
     * @param cautions on the runs, which come first among the table's warnings
     */
    public LimitTable(
            List<RunLimits> runs,
            List<String> names,
            Map<String, String> typedLabels,
            List<Double> setLevels,
            Extras extras,
            List<Warning> cautions) {
        sources = List.copyOf(runs);
        this.extras = extras;
        List<String> shown = inSections(names.stream()
                .distinct()
                .filter(name -> runs.stream()
                        .flatMap(run -> run.withLimits(name))
                        .findAny()
                        .isPresent())
                .toList());
        byRun = switch (extras.style().layout()) {
            case AUTO -> isList() && runs.size() > shown.size();
            case PARAMETERS -> false;
            case RUNS -> true;
        };
        levels = headingsOf(shown, setLevels);
        warnings.addAll(cautions);
        for (String name : shown) {
            ParallelTasks.stopIfCancelled();
            addRow(
                    name,
                    typedLabels.getOrDefault(name, ""),
                    byRun ? headingsOf(List.of(name), setLevels) : levels,
                    setLevels);
        }
        sources.forEach(run -> warn(run, run.notes()));
        if (extras.reference().isPresent()
                && sources.stream().map(RunLimits::published).distinct().count() > 1) {
            warnings.add(Warning.of("A published value has no distribution, so there is no shift to it or from it."
                    + " For one that assumes a Gaussian, add it as a Gaussian."));
        }
    }

    /** Makes the table of runs that are all open. */
    public static LimitTable of(
            List<TitledPosterior> runs,
            List<String> names,
            Map<String, String> typedLabels,
            List<Double> levels,
            Extras extras) {
        List<RunLimits> taken = IntStream.range(0, runs.size())
                .mapToObj(run -> new RunLimits(
                        runs.get(run),
                        names,
                        levels,
                        extras,
                        extras.referenceFor(run).stream()
                                .mapToObj(other -> runs.get(other).posterior())
                                .findFirst()))
                .toList();
        return new LimitTable(taken, names, typedLabels, levels, extras, List.of());
    }

    /** Puts each section together, where its first parameter is, and in each the sampled parameters first. */
    private List<String> inSections(List<String> names) {
        List<Section> sections = names.stream().map(this::sectionOf).toList();
        List<String> headings =
                sections.stream().map(Section::heading).distinct().toList();
        return IntStream.range(0, names.size())
                .boxed()
                .sorted(Comparator.comparing(
                        sections::get,
                        Comparator.comparingInt((Section section) -> headings.indexOf(section.heading()))
                                .thenComparing(Section::derived)))
                .map(names::get)
                .toList();
    }

    /** A parameter is derived if no run samples it. */
    private Section sectionOf(String name) {
        List<Boolean> derived = sources.stream()
                .filter(run -> !run.published())
                .flatMap(run -> run.withLimits(name))
                .map(Parameter::derived)
                .distinct()
                .toList();
        return new Section(
                extras.style().of(name).section(),
                extras.style().has(TableStyle.Part.DERIVED_APART) && derived.equals(List.of(true)));
    }

    /** Returns the levels that head these parameters' limits. One column is headed by the level that all of it has, or else by the first. */
    private List<Double> headingsOf(List<String> names, List<Double> setLevels) {
        if (!extras.style().hasOneLevel()) {
            return setLevels;
        }
        List<Double> printed = names.stream()
                .flatMap(name -> sources.stream().map(run -> run.entry(name)))
                .filter(entry -> entry.summary() != null)
                .flatMap(entry -> entry.levels().stream())
                .distinct()
                .toList();
        return printed.size() == 1 ? printed : setLevels.subList(0, 1);
    }

    private void addRow(String name, String typed, List<Double> headings, List<Double> setLevels) {
        List<Label> label = typed.isBlank()
                ? Labels.among(sources.stream().flatMap(run -> run.withLimits(name))).stream()
                        .toList()
                : Labels.typed(typed);
        rows.add(new Row(
                name,
                ScaledLabels.of(label, extras.style().of(name)),
                sectionOf(name),
                headings,
                sources.stream()
                        .map(run -> new EntryWriter(run.entry(name), headings, setLevels, extras.style()).entry())
                        .toList()));
        sources.forEach(run -> warn(run, run.warningsOn(name)));
    }

    private void warn(RunLimits run, List<Warning> own) {
        for (Warning warning : own) {
            String name = nameInWarnings(run.title(), run.group(), runs());
            warnings.add(warning.in(sources.size() > 1 ? name : "", run.place()));
        }
    }

    /** Returns a run's title in plain text, after its heading if another run has the same title. */
    public static String nameInWarnings(String title, String group, List<String> titles) {
        return Labels.plain(!group.isEmpty() && Collections.frequency(titles, title) > 1 ? group + "/" + title : title);
    }

    /** Returns the titles of the runs. */
    public List<String> runs() {
        return sources.stream().map(RunLimits::title).toList();
    }

    /** Returns the heading of each run, which is empty if it has none. */
    public List<String> groups() {
        return sources.stream().map(RunLimits::group).toList();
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

    /** Returns whether it is printed with a row for each run. */
    public boolean isByRun() {
        return byRun;
    }

    /** Returns the levels that head the limits if each parameter has a row. */
    public List<Double> levels() {
        return levels;
    }

    public Extras extras() {
        return extras;
    }

    public List<Row> rows() {
        return Collections.unmodifiableList(rows);
    }

    /** Returns the figures of whole runs that were asked for, and that some run has. */
    public List<Total> totals() {
        return statistics().stream()
                .map(statistic -> new Total(
                        statistic.label(),
                        sources.stream()
                                .map(run -> run.statistic(statistic).pieces().get(0))
                                .toList()))
                .toList();
    }

    List<RunStatistic> statistics() {
        return RunStatistic.in(extras.style()).stream()
                .filter(statistic -> sources.stream()
                        .anyMatch(run -> !run.statistic(statistic).plain().isEmpty()))
                .toList();
    }

    public List<Warning> warnings() {
        return Collections.unmodifiableList(warnings);
    }

    /** Returns plain text that says what the numbers are. */
    public String caption() {
        return TableCaption.of(this);
    }

    List<RunLimits> sources() {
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
        return sources.stream().map(run -> run.entry(row.name())).toList();
    }
}
