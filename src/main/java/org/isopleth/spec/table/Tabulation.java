package org.isopleth.spec.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.DatasetOutline;
import org.isopleth.analysis.ParameterMatching;
import org.isopleth.analysis.Posterior;
import org.isopleth.analysis.UnshownValues;
import org.isopleth.analysis.UnusedBoundSettings;
import org.isopleth.analysis.convergence.RunOverview;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BadInputException;
import org.isopleth.core.JobMemory;
import org.isopleth.core.ParallelTasks;
import org.isopleth.core.UnknownParameter;
import org.isopleth.latex.Labels;
import org.isopleth.report.TitledPosterior;
import org.isopleth.report.table.LimitTable;
import org.isopleth.report.table.RunLimits;
import org.isopleth.samples.NamePatterns;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.DatasetTitles;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.spec.SpecNames;

/**
 * Makes a table with one large run or a few small ones in memory at a time, beside any reference run. Each run is opened twice: to
 * match its parameters with those of all the others, and then for its limits.
 */
public final class Tabulation {
    /** About what the outline of a parameter takes, and what its limits and their text take. */
    private static final int OUTLINE_BYTES = 500;

    private static final int ENTRY_BYTES = 4000;

    private static final long SMALL_RUN_BYTES = 8 << 20;
    private static final int SMALL_RUNS_AT_ONCE = 8;

    private final AtomicLong largestRun = new AtomicLong();
    private final FigureSpec look;
    private final List<DatasetSpec> datasets;
    private final List<String> asked;
    private final BiFunction<String, Settings, Analysis> runs;
    private final Runnable onStep;
    private final List<String> titles = new ArrayList<>();
    private final List<ParameterMatching.Plan> plans;
    private final List<Integer> results;
    private final Set<String> withLimits = new LinkedHashSet<>();
    private final Set<String> present = new HashSet<>();

    /** What is kept of one run. */
    private record Taken(RunLimits limits, boolean passes, List<Warning> cautions, List<String> unusedBounds) {}

    /**
     * Matches the parameters of the runs.
     *
     * @param asked the parameters of the table, in place of the spec's; empty for all
     * @param onStep is called twice for each run, on any thread: here, and as the table is made
     */
    public Tabulation(
            TableSpec spec, List<String> asked, BiFunction<String, Settings, Analysis> runs, Runnable onStep) {
        look = spec.look();
        datasets = spec.datasets();
        this.asked = asked;
        this.runs = runs;
        this.onStep = onStep;
        List<Integer> all = IntStream.range(0, datasets.size()).boxed().toList();
        List<DatasetOutline> outlines = forEach(all, this::outlineOf);
        List<String> names = DatasetTitles.of(
                datasets, outlines.stream().map(DatasetOutline::name).toList());
        IntStream.range(0, datasets.size())
                .forEach(index -> titles.add(datasets.get(index).titleOr(names.get(index))));
        plans = ParameterMatching.plan(
                outlines,
                IntStream.range(0, datasets.size())
                        .mapToObj(this::nameInWarnings)
                        .toList(),
                SpecNames.of(look, datasets, asked));
        results = IntStream.range(0, datasets.size())
                .filter(index -> datasets.get(index).role() != DatasetOptions.Role.PRIOR)
                .boxed()
                .toList();
        for (int index : results) {
            outlines.get(index)
                    .withLimits()
                    .forEach(own -> withLimits.add(plans.get(index).nameOf(own)));
            outlines.get(index)
                    .present()
                    .forEach(own -> present.add(plans.get(index).nameOf(own)));
        }
    }

    /** Returns the title of each dataset. */
    public List<String> titles() {
        return List.copyOf(titles);
    }

    /** Returns the parameters on which some run has limits. */
    public List<String> parameters() {
        return List.copyOf(withLimits);
    }

    /** Returns the parameters that were asked for, with each name that has a star replaced by those that it matches. */
    public List<String> chosenParameters() {
        return asked.isEmpty() ? parameters() : NamePatterns.expand(asked, withLimits, present);
    }

    public LimitTable table() {
        return table(chosenParameters(), look);
    }

    /**
     * Returns the table of these parameters. One that no run has is refused.
     *
     * @param styled the spec's look, perhaps with other options for the table
     */
    public LimitTable table(List<String> names, FigureSpec styled) {
        names.stream().filter(name -> !present.contains(name)).findFirst().ifPresent(name -> {
            throw UnknownParameter.in("This table", name, withLimits);
        });
        JobMemory.current().hold((long) ENTRY_BYTES * names.size() * results.size(), 0);
        LimitTable.Extras extras =
                TableLook.extrasOf(look, results.stream().map(datasets::get).toList(), TableLook.styleOf(styled));
        Optional<Posterior> reference = extras.reference().stream()
                .mapToObj(place -> matched(results.get(place)))
                .findFirst();
        reference
                .flatMap(Posterior::sampled)
                .ifPresent(run -> JobMemory.current().hold(run.bytesHeld(), 0));
        List<Taken> taken = forEach(
                IntStream.range(0, results.size()).boxed().toList(),
                place -> take(
                        results.get(place),
                        names,
                        extras,
                        reference.filter(other -> extras.referenceFor(place).isPresent())));
        Set<String> unusedBounds = new LinkedHashSet<>(taken.get(0).unusedBounds());
        taken.forEach(run -> unusedBounds.retainAll(run.unusedBounds()));
        List<Warning> cautions = Stream.concat(
                        taken.stream()
                                .sorted(Comparator.comparing(Taken::passes))
                                .flatMap(run -> run.cautions().stream()),
                        onNames(names, unusedBounds))
                .toList();
        return new LimitTable(
                taken.stream().map(Taken::limits).toList(),
                names,
                TableLook.labelsOf(look),
                look.levels(),
                extras,
                cautions);
    }

    /** Works on small runs several at a time, and on large ones, or those of unknown size, singly. */
    private <R> List<R> forEach(List<Integer> indices, Function<Integer, R> work) {
        List<R> done = new ArrayList<>();
        while (done.size() < indices.size()) {
            int count = largestRun.get() > 0 && largestRun.get() < SMALL_RUN_BYTES ? SMALL_RUNS_AT_ONCE : 1;
            done.addAll(ParallelTasks.map(
                    indices.subList(done.size(), Math.min(indices.size(), done.size() + count)), index -> {
                        R result = work.apply(index);
                        onStep.run();
                        return result;
                    }));
        }
        return done;
    }

    private DatasetOutline outlineOf(int index) {
        DatasetOutline outline = DatasetOutline.detachedFrom(open(index));
        JobMemory.current().hold((long) OUTLINE_BYTES * outline.present().size(), datasets.size() - 1 - index);
        return outline;
    }

    private Taken take(int index, List<String> names, LimitTable.Extras extras, Optional<Posterior> reference) {
        Posterior run = matched(index);
        ParallelTasks.map(names.stream().filter(run::varies).toList(), run::summary);
        var titled = new TitledPosterior(
                titles.get(index), run, index, datasets.get(index).group());
        return new Taken(
                new RunLimits(titled, names, look.levels(), extras, reference),
                run.sampled().map(own -> own.convergence().outcome().passes()).orElse(true),
                cautionsOn(run, index, names).toList(),
                UnusedBoundSettings.in(look.commonSettings(), List.of(run)));
    }

    private Stream<Warning> cautionsOn(Posterior run, int index, List<String> names) {
        List<Warning> cautions = new ArrayList<>(UnshownValues.of(run, names));
        run.sampled().map(Analysis::overview).map(RunOverview::cautions).ifPresent(cautions::addAll);
        datasets.get(index)
                .options()
                .find(DatasetOptions.FINGERPRINT)
                .filter(recorded -> !recorded.equals(run.fingerprint()))
                .ifPresent(recorded ->
                        cautions.add(Warning.of("These are not the samples that the table was first made from.")));
        return cautions.stream()
                .map(warning -> datasets.size() > 1 ? warning.in(nameInWarnings(index), index) : warning);
    }

    private Stream<Warning> onNames(List<String> names, Set<String> unusedBounds) {
        return Stream.of(
                        names.stream()
                                .filter(name -> !withLimits.contains(name))
                                .map(name -> name + " varies in no run, so it is left out."),
                        TableLook.styleOf(look).parameters().keySet().stream()
                                .filter(name -> !present.contains(name)
                                        && !look.style().axes().containsKey(name))
                                .sorted()
                                .map(name -> "The table has choices for " + name + ", but no run has that parameter."),
                        unusedBounds.stream())
                .flatMap(each -> each)
                .map(Warning::of);
    }

    private String nameInWarnings(int index) {
        return LimitTable.nameInWarnings(titles.get(index), datasets.get(index).group(), titles);
    }

    /** Returns the names that a dataset's parameters have in the table but not in its own files. */
    public Set<String> newNamesIn(int index) {
        return Set.copyOf(plans.get(index).newNames().values());
    }

    /** Opens a dataset under the table's names and units. */
    public Posterior matched(int index) {
        return plans.get(index).appliedTo(open(index));
    }

    private Posterior open(int index) {
        ParallelTasks.stopIfCancelled();
        DatasetSpec dataset = datasets.get(index);
        Settings settings = look.commonSettings().withAll(dataset.settings());
        if (!dataset.isSampled()) {
            return OpenedSpec.openUnsampled(dataset, settings);
        }
        Analysis run = openRun(dataset, settings);
        long bytes =
                run.bytesHeld().values().stream().mapToLong(Long::longValue).sum();
        largestRun.accumulateAndGet(bytes, Math::max);
        JobMemory.current().require(bytes);
        return run;
    }

    /** A fault names only its file, and many runs of a grid have files of one name. A refusal keeps its kind. */
    private Analysis openRun(DatasetSpec dataset, Settings settings) {
        try {
            return runs.apply(dataset.source(), settings).withEdits(dataset.edits(), runs);
        } catch (BadInputException fault) {
            if (fault.getClass() != BadInputException.class || datasets.size() == 1) {
                throw fault;
            }
            String name = (dataset.group().isEmpty() ? "" : dataset.group() + "/") + dataset.titleOr(dataset.source());
            throw new BadInputException(Labels.plain(name) + ": " + fault.getMessage(), fault);
        }
    }
}
