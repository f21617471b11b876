package org.isopleth.report.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isopleth.analysis.MatchNotes;
import org.isopleth.analysis.Posterior;
import org.isopleth.analysis.estimates.ParameterSummary;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.report.ResultTable.Cell;
import org.isopleth.report.ShiftBasis;
import org.isopleth.report.TitledPosterior;
import org.isopleth.samples.BestFit;
import org.isopleth.samples.Parameter;
import org.isopleth.summary.IntervalRule;

/** All that a table takes from one run. It holds no samples, so a table may have more runs than fit in memory. */
public final class RunLimits {
    private final String title;
    private final String group;
    private final int place;
    private final boolean published;
    private final IntervalRule rule;
    private final String estimator;
    private final Optional<BestFit> bestFit;
    private final Map<String, TableEntry> entries = new HashMap<>();
    private final Map<String, List<Warning>> warningsByName = new HashMap<>();
    private final Map<RunStatistic, Cell> statistics = new EnumMap<>(RunStatistic.class);
    private final List<Warning> notes = new ArrayList<>();

    /**
     * Takes a run's limits on these parameters.
     *
     * @param levels the first few of the run's own
     * @param reference the run from which its shifts are measured
     */
    public RunLimits(
            TitledPosterior run,
            List<String> names,
            List<Double> levels,
            LimitTable.Extras extras,
            Optional<Posterior> reference) {
        Posterior posterior = run.posterior();
        if (Collections.indexOfSubList(posterior.settings().levels(), levels) != 0) {
            throw new IllegalArgumentException(run.title() + " has no limits at the levels " + levels);
        }
        title = run.title();
        group = run.group();
        place = run.place();
        published = !posterior.published().isEmpty();
        rule = posterior.settings().intervalRule();
        estimator = estimatorPhrase(posterior, names);
        bestFit = extras.bestFit() ? posterior.bestFit() : Optional.empty();
        for (String name : names) {
            TableEntry entry = TableEntry.of(posterior, name, bestFit, levels, extras.style());
            List<Warning> warnings = new ArrayList<>();
            if (posterior.varies(name)
                    && reference.filter(other -> other.varies(name)).isPresent()) {
                ShiftBasis basis = ShiftBasis.of(reference.orElseThrow(), posterior, name);
                entry = entry.shiftedOn(basis, name);
                if (Double.isNaN(basis.period()) || Double.isFinite(entry.shift())) {
                    basis.note().map(Warning::of).ifPresent(warnings::add);
                }
            }
            Optional.ofNullable(entry.summary()).map(ParameterSummary::warnings).ifPresent(warnings::addAll);
            entries.put(name, entry);
            warningsByName.put(name, warnings);
        }
        notes.addAll(MatchNotes.of(posterior, names));
        for (RunStatistic statistic : RunStatistic.in(extras.style())) {
            posterior.sampled().ifPresent(analysis -> statistics.put(statistic, statistic.of(analysis, notes::add)));
        }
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

    String title() {
        return title;
    }

    String group() {
        return group;
    }

    int place() {
        return place;
    }

    boolean published() {
        return published;
    }

    IntervalRule rule() {
        return rule;
    }

    /** Returns a phrase that names its estimator, which is empty for the standard one. */
    String estimator() {
        return estimator;
    }

    /** Returns its best fit, if those were asked for. */
    Optional<BestFit> bestFit() {
        return bestFit;
    }

    TableEntry entry(String name) {
        return Optional.ofNullable(entries.get(name)).orElseThrow();
    }

    /** Returns the parameter, if this run has limits on it. */
    Stream<Parameter> withLimits(String name) {
        TableEntry entry = entry(name);
        return entry.published().isPresent()
                ? Stream.of(Parameter.named(name))
                : Stream.ofNullable(entry.summary()).map(ParameterSummary::parameter);
    }

    Cell statistic(RunStatistic statistic) {
        return statistics.getOrDefault(statistic, Cell.EMPTY);
    }

    List<Warning> warningsOn(String name) {
        return warningsByName.getOrDefault(name, List.of());
    }

    /** Returns the notes on its matches and its statistics. */
    List<Warning> notes() {
        return notes;
    }
}
