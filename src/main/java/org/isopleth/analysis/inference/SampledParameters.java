package org.isopleth.analysis.inference;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.Posterior;
import org.isopleth.analysis.context.ColumnView;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.core.ParallelTasks;
import org.isopleth.diagnostics.EffectiveSamples;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.ParameterNames;

/** Finds the parameters over which a run's ln P is a density. */
public final class SampledParameters {
    private SampledParameters() {}

    /** Returns their names: those that the user has listed, or else all that are not derived. */
    public static List<String> of(Analysis run) {
        String listed = run.settings().text(Setting.SAMPLED_PARAMETERS);
        if (listed.equalsIgnoreCase(Setting.SAMPLED_PARAMETERS.defaultText())) {
            return run.parameters().stream()
                    .filter(parameter -> !parameter.derived())
                    .map(Parameter::name)
                    .toList();
        }
        List<String> names = Posterior.expand(ParameterNames.split(listed), List.of(run));
        // One list may serve several models, so a name that this run lacks is no fault.
        return run.parameters().stream()
                .map(Parameter::name)
                .filter(name -> names.contains(name)
                        || names.contains(run.context().view().varying(name).ownName()))
                .toList();
    }

    /** Returns the parameters that the user's list leaves out, although they are not marked as derived. */
    static List<String> leftOut(Analysis run) {
        List<String> sampled = of(run);
        return run.parameters().stream()
                .filter(each -> !each.derived() && !sampled.contains(each.name()))
                .map(Parameter::name)
                .toList();
    }

    /** Returns whether the user or the files tell sampled parameters from derived ones. */
    public static boolean areStated(Analysis run) {
        return run.settings().has(Setting.SAMPLED_PARAMETERS)
                || Set.of("cobaya", "cosmosis", "montepython", "bilby")
                        .contains(run.run().format())
                || run.run().samples().parameters().stream().anyMatch(each -> each.derived() && !each.bookkeeping());
    }

    /** Returns the values in the units of the files, since ln P is in those. A periodic parameter is cut where it is least likely. */
    static double[] storedValues(Analysis run, String name) {
        ColumnView.Varying varying = run.context().view().varying(name);
        if (!varying.parameter().periodic() || varying.inLog()) {
            return run.samples().column(run.samples().indexOf(varying.ownName()));
        }
        return Arrays.stream(run.marginals().of(name).samples().values())
                .map(value -> value / varying.factor())
                .toArray();
    }

    /** Returns the bounds in force, in the units of the files. */
    static Bounds storedBounds(Analysis run, String name) {
        ColumnView.Varying varying = run.context().view().varying(name);
        DoubleUnaryOperator stored =
                end -> (varying.inLog() && Double.isFinite(end) ? Math.pow(10, end) : end) / varying.factor();
        double first = stored.applyAsDouble(varying.parameter().bounds().lower());
        double second = stored.applyAsDouble(varying.parameter().bounds().upper());
        return new Bounds(Math.min(first, second), Math.max(first, second));
    }

    /** Returns the number of independent samples that the rows are worth, averaged harmonically over these parameters. */
    static double effectiveSamples(Analysis run, List<String> names) {
        if (!run.isChain()) {
            return EffectiveSamples.ofIndependent(run.samples().weights());
        }
        return names.size()
                / ParallelTasks.map(names, run.effectiveSizes()::forMean).stream()
                        .mapToDouble(size -> 1 / size)
                        .sum();
    }
}
