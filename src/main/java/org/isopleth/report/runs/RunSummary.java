package org.isopleth.report.runs;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.convergence.Outcome;
import org.isopleth.analysis.convergence.RunOverview;
import org.isopleth.core.BadInputException;
import org.isopleth.core.JobMemory;
import org.isopleth.core.ParallelTasks;
import org.isopleth.samples.NamePatterns;
import org.isopleth.samples.Parameter;

/** What a grid says of one run: its figures, or why it has none. */
public sealed interface RunSummary {
    /**
     * The figures of a run, as {@code stats} and {@code converge} give them.
     *
     * @param rows left after the burn-in
     * @param burnIn the one in force: a fraction if below 1, else rows
     * @param rMinus1 NaN where it is undefined
     * @param parameters how many vary
     * @param limits of the parameters that were asked for
     */
    record Figures(
            Outcome outcome,
            int chains,
            int rows,
            double burnIn,
            double effectiveSamples,
            double rMinus1,
            int parameters,
            List<String> warnings,
            List<QuotedLimit> limits)
            implements RunSummary {
        public Optional<QuotedLimit> limitOf(String name) {
            return limits.stream().filter(limit -> limit.name().equals(name)).findFirst();
        }
    }

    record Unreadable(String error) implements RunSummary {}

    /**
     * Opens a run and summarises it. A fault in its files or settings is returned, and not thrown.
     *
     * @param quoted picks, from the names of its parameters, those whose limits are wanted
     */
    static RunSummary of(Supplier<Analysis> opener, UnaryOperator<List<String>> quoted) {
        try {
            Analysis analysis = opener.get();
            JobMemory.current().hold(analysis.bytesHeld(), 0);
            RunOverview overview = analysis.overview();
            List<String> names =
                    analysis.parameters().stream().map(Parameter::name).toList();
            return new Figures(
                    overview.outcome(),
                    overview.chains(),
                    overview.rows(),
                    overview.burnIn(),
                    overview.effectiveSamples(),
                    overview.gelmanRubin().rMinus1().orElse(Double.NaN),
                    names.size(),
                    overview.warnings(),
                    ParallelTasks.map(quoted.apply(names), name -> QuotedLimit.of(analysis, name)));
        } catch (BadInputException fault) {
            return new Unreadable(String.valueOf(fault.getMessage()));
        }
    }

    /** Returns the names that are asked for, by name or by a pattern with stars, in the order of the request. */
    static List<String> matching(List<String> asked, Collection<String> names) {
        return asked.stream()
                .flatMap(pattern -> names.stream().filter(name -> NamePatterns.matches(pattern, name)))
                .distinct()
                .toList();
    }

    default Optional<Figures> figures() {
        return this instanceof Figures figures ? Optional.of(figures) : Optional.empty();
    }

    default Optional<String> failure() {
        return this instanceof Unreadable unreadable ? Optional.of(unreadable.error()) : Optional.empty();
    }

    default String verdictInWords() {
        return figures().map(figures -> figures.outcome().inWords()).orElse("unreadable");
    }
}
