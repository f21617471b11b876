package org.isopleth.analysis.context;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.core.UnknownParameter;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;
import org.isopleth.samples.Samples;
import org.isopleth.samples.SharedColumn;
import org.isopleth.samples.WeightedValues;

/** The columns of a run as an analysis shows them: renamed, converted, with the user's bounds, and some as logarithms. */
public final class ColumnView {
    private final String runName;
    private final ParameterPresentation presentation;
    private final Samples samples;
    private final Map<String, Double> fixed;
    private final Map<String, List<String>> renamesByName = new LinkedHashMap<>();
    private final Map<String, Varying> varying = new LinkedHashMap<>();

    /**
     * A parameter that varies, with its values.
     *
     * @param parameter it has the bounds in force
     * @param factor by which the stored values were multiplied
     */
    public record Varying(Parameter parameter, WeightedValues values, String ownName, double factor, boolean inLog) {}

    ColumnView(
            SelectedColumns columns,
            Settings settings,
            EditPlan editPlan,
            ParameterPresentation presentation,
            RowSource source) {
        Run run = columns.edited().run();
        runName = run.name();
        this.presentation = presentation;
        fixed = presentation.show(columns.fixed());
        Samples own = run.samples();
        own.parameters().forEach(this::listNames);
        run.fixed()
                .keySet()
                .forEach(name -> listNames(
                        Parameter.named(name).withRenames(run.renamesOfFixed().getOrDefault(name, List.of()))));
        List<Parameter> described = new ArrayList<>();
        List<SharedColumn> shown = new ArrayList<>(own.sharedColumns());
        for (int index = 0; index < shown.size(); index++) {
            String ownName = own.parameters().get(index).name();
            Parameter parameter = presentation.show(own.parameters().get(index));
            ParameterMatch match = presentation.matchOfOwn(ownName);
            WeightedValues stored = columns.varying().get(ownName);
            if (stored != null) {
                Bounds cut = converted(columns.cutBounds().getOrDefault(ownName, Bounds.NONE), match, stored);
                parameter = parameter.withBounds(converted(parameter.bounds(), match, stored), parameter.periodic());
                double[] span = {stored.min() * match.factor(), stored.max() * match.factor()};
                Parameter bounded = within(cut, bounded(parameter, match, stored, settings, editPlan), span);
                parameter = within(cut, parameter, span);
                boolean inLog = presentation.inLog().contains(ownName);
                WeightedValues values = source.shown(ownName, stored, match.factor(), inLog);
                if (inLog || match.converts()) {
                    shown.set(index, SharedColumn.of(withGaps(values)));
                }
                if (inLog) {
                    parameter = inLog(parameter);
                    bounded = inLog(bounded);
                }
                varying.put(parameter.name(), new Varying(bounded, values, ownName, match.factor(), inLog));
            } else if (match.converts()) {
                shown.set(
                        index,
                        SharedColumn.of(Arrays.stream(own.column(index))
                                .map(value -> value * match.factor())
                                .toArray()));
                parameter = parameter.withBounds(Bounds.NONE, false);
            }
            described.add(parameter);
        }
        samples = presentation.equals(ParameterPresentation.UNCHANGED)
                        && columns.edited().cuts().isEmpty()
                ? own
                : own.withColumns(described, shown);
    }

    private void listNames(Parameter own) {
        Parameter shown = presentation.show(own);
        renamesByName.putIfAbsent(shown.name(), shown.renames());
    }

    /**
     * Applies a {@code limits} setting. It is in the common unit under the common name, and in the stored unit under an
     * earlier name. Bounds that hold the stored samples but not the converted ones were written for the stored unit.
     */
    private Parameter bounded(
            Parameter parameter, ParameterMatch match, WeightedValues stored, Settings settings, EditPlan editPlan) {
        Optional<String> limited = presentation
                .nameWithLimits(match.ownName(), settings, renamesByName.keySet())
                .or(() -> editPlan.formerNames(match.ownName()).stream()
                        .filter(name -> !renamesByName.containsKey(name)
                                && settings.given().containsKey(Settings.limitsKey(name)))
                        .findFirst());
        if (limited.isEmpty()) {
            return parameter;
        }
        Parameter given = settings.bounded(Parameter.named(limited.get()));
        boolean inStoredUnit = !given.name().equals(parameter.name())
                || (holds(given.bounds(), stored.mean()) && !holds(given.bounds(), stored.mean() * match.factor()));
        return parameter.withBounds(
                inStoredUnit ? converted(given.bounds(), match, stored) : given.bounds(), given.periodic());
    }

    private static boolean holds(Bounds bounds, double value) {
        return value >= bounds.lower() && value <= bounds.upper();
    }

    /** A bound on which a sample lies is rounded as that sample is, so that the sample stays inside. */
    private static Bounds converted(Bounds bounds, ParameterMatch match, WeightedValues stored) {
        DoubleUnaryOperator convert =
                end -> end == stored.min() || end == stored.max() ? end * match.factor() : match.shown(end);
        return new Bounds(convert.applyAsDouble(bounds.lower()), convert.applyAsDouble(bounds.upper()));
    }

    /**
     * Narrows the bounds to those of a cut, which holds whatever they are said to be. A parameter that is narrowed is
     * no longer periodic.
     *
     * @param span the least and the greatest sample
     */
    private static Parameter within(Bounds cut, Parameter parameter, double[] span) {
        double lower = Math.max(cut.lower(), parameter.bounds().lower());
        double upper = Math.min(cut.upper(), parameter.bounds().upper());
        Bounds both = lower < upper ? new Bounds(lower, upper) : cut;
        boolean narrowed = !both.equals(parameter.bounds());
        if (parameter.periodic() && !(holds(parameter.bounds(), span[0]) && holds(parameter.bounds(), span[1]))) {
            // The samples are stored in another period, or across the end of this one, so only the cut bounds them.
            boolean shortArc = span[1] - span[0] < parameter.bounds().width() / 2;
            return narrowed || (shortArc && !cut.equals(Bounds.NONE)) ? parameter.withBounds(cut, false) : parameter;
        }
        return narrowed ? parameter.withBounds(both, false) : parameter;
    }

    private static Parameter inLog(Parameter parameter) {
        Bounds bounds = parameter.bounds();
        double lower = bounds.lower() > 0 ? Math.log10(bounds.lower()) : Double.NEGATIVE_INFINITY;
        double upper = Math.log10(bounds.upper());
        return parameter.withBounds(lower < upper ? new Bounds(lower, upper) : Bounds.NONE, false);
    }

    /** Returns the values with NaN again in the rows that have none. */
    private static double[] withGaps(WeightedValues column) {
        if (column.missing() == 0) {
            return column.values();
        }
        double[] values = column.values().clone();
        for (int row = 0; row < values.length; row++) {
            values[row] = column.weights()[row] > 0 ? values[row] : Double.NaN;
        }
        return values;
    }

    public ParameterPresentation presentation() {
        return presentation;
    }

    /** Returns the samples with the bounds in the files, and those of any cuts. */
    public Samples samples() {
        return samples;
    }

    public Map<String, Double> fixed() {
        return fixed;
    }

    public Map<String, List<String>> renamesByName() {
        return Collections.unmodifiableMap(renamesByName);
    }

    public List<Parameter> parameters() {
        return varying.values().stream()
                .map(Varying::parameter)
                .filter(parameter -> !parameter.bookkeeping())
                .toList();
    }

    public boolean varies(String name) {
        return varying.containsKey(name);
    }

    public Varying varying(String name) {
        Varying found = varying.get(name);
        if (found != null) {
            return found;
        }
        Double value = fixed.get(name);
        if (value != null) {
            throw new BadInputException(name + " is fixed at " + Numbers.given(value, 12) + " in " + runName);
        }
        if (samples.indexOf(name) >= 0) {
            throw new BadInputException(name + " has no finite value in " + runName);
        }
        throw UnknownParameter.in(runName, name, varying.keySet());
    }
}
