package org.isopleth.edits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.diagnostics.EffectiveSamples;
import org.isopleth.formula.Condition;
import org.isopleth.formula.Formula;
import org.isopleth.samples.BestFit;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Chain;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.PriorRange;
import org.isopleth.samples.RowSelection;
import org.isopleth.samples.Run;

/** Applies steps to a run, one after another. It never writes to an array that it was given. */
final class RunEditor {
    private static final int MAX_FOLDS = 8;
    /** Two periods that differ by less than this share are the same, as 6.28 and 2π are. */
    private static final double PERIOD_ROUNDING = 1e-3;

    private final Run run;
    private final EditedRows rows;
    private final EditedParameters parameters;
    private final List<String> warnings;
    private final List<Condition> conditions = new ArrayList<>();
    private final Map<String, Formula> definitions = new LinkedHashMap<>();
    private Optional<Run.StoredMinimum> minimum;
    private boolean samePosterior = true;
    private boolean combined;
    private boolean isEdited;

    RunEditor(Run run, RowSelection.Selected selected) {
        this.run = run;
        rows = new EditedRows(selected, run.chainNumbers());
        parameters = new EditedParameters(run, rows);
        warnings = new ArrayList<>(selected.warnings());
        minimum = run.minimum();
    }

    EditedRun.Outcome apply(Edit edit, Function<Edit, EditedRun> others) {
        double before = EffectiveSamples.ofIndependent(rows.samples().weights());
        List<Chain> chains = rows.chains();
        double probability = Double.NaN;
        switch (edit.kind()) {
            case DERIVE -> derive(edit);
            case PRIOR, REWEIGHT, COOL -> Reweighting.apply(edit, rows, parameters, warnings::add);
            case CUT -> probability = cut(edit);
            case THIN -> rows.thin((long) edit.number(Edit.EVERY));
            case RESAMPLE ->
                rows.resample(
                        edit.get(Edit.ROWS).isEmpty()
                                ? OptionalInt.empty()
                                : OptionalInt.of((int) edit.number(Edit.ROWS)));
            case SAMPLE_PRIOR -> samplePrior();
            case DROP_CHAINS ->
                rows.drop(Arrays.stream(edit.get(Edit.CHAINS).split("[\\s,]+"))
                        .map(Integer::valueOf)
                        .toList());
            case COMBINE -> combine(others.apply(edit));
            case RENAME -> rename(parameters.currentName(edit.get(Edit.NAME)), edit.get(Edit.TO));
            case RELABEL -> parameters.change(edit.get(Edit.NAME), parameter -> parameter.withLabel(labelOf(edit)));
            case BOUNDS -> parameters.change(edit.get(Edit.NAME), parameter -> bounded(parameter, edit));
            case WRAP ->
                wrap(
                        parameters.currentName(edit.get(Edit.NAME)),
                        edit.range(Edit.PERIOD).bounds());
        }
        if (edit.kind() != Edit.Kind.DROP_CHAINS) {
            chains.stream()
                    .filter(chain -> !rows.chains().contains(chain))
                    .forEach(chain ->
                            warnings.add("Chain " + chain.number() + " is left out: none of its rows is left after "
                                    + EditText.brief(EditText.of(edit)) + "."));
        }
        samePosterior &= !edit.kind().changesPosterior();
        isEdited = true;
        return new EditedRun.Outcome(
                edit,
                rows.samples().rows(),
                before,
                EffectiveSamples.ofIndependent(rows.samples().weights()),
                probability,
                edit.kind().reweights() ? rows.paretoK() : Double.NaN);
    }

    EditedRun finish(List<EditedRun.Outcome> outcomes) {
        Run edited = new Run(
                run.name(),
                run.format(),
                rows.samples(),
                parameters.fixed(),
                run.burnIn(),
                run.warnings(),
                parameters.renamesOfFixed(),
                samePosterior ? minimum : Optional.empty(),
                samePosterior && !combined ? run.provenance() : run.provenance().withoutEvidence());
        return new EditedRun(
                edited,
                rows.selected(warnings),
                new CutEdges(rows.samples(), conditions, definitions),
                outcomes,
                rows.paretoK());
    }

    private static String labelOf(Edit edit) {
        return edit.get(Edit.LABEL).replaceFirst("^\\$(.+)\\$$", "$1");
    }

    private static Parameter bounded(Parameter parameter, Edit edit) {
        if (edit.get(Edit.BOUNDS).isEmpty()) {
            return parameter;
        }
        PriorRange prior = edit.range(Edit.BOUNDS);
        return parameter.withBounds(prior.bounds(), prior.periodic());
    }

    private void derive(Edit edit) {
        String name = edit.get(Edit.NAME);
        Formula formula = parameters.formula(edit.get(Edit.FORMULA));
        double[] values = parameters.valuesOf(formula);
        if (Arrays.stream(values).noneMatch(Double::isFinite)) {
            throw new BadInputException("the formula has no finite value in any row"
                    + (formula.hasIntegral() ? ". " + Formula.WHEN_NO_INTEGRAL : ""));
        }
        parameters.add(bounded(Parameter.named(name).asDerived().withLabel(labelOf(edit)), edit), values);
        definitions.put(name, formula);
        changeMinimum(point -> {
            double value = formula.evaluate(used -> point.getOrDefault(used, Double.NaN));
            if (Double.isFinite(value)) {
                point.put(name, value);
            }
        });
    }

    private void wrap(String name, Bounds period) {
        parameters.change(name, parameter -> withPeriod(parameter, period));
        parameters.changeValues(name, period::wrapped);
        // Earlier formulas were of the old values, so they no longer say where an edge is.
        definitions
                .entrySet()
                .removeIf(each ->
                        each.getKey().equals(name) || each.getValue().names().contains(name));
        conditions.removeIf(condition -> condition.uses(name));
        changeMinimum(point -> point.computeIfPresent(name, (unused, value) -> period.wrapped(value)));
    }

    /** Refuses ends that are not the declared period apart, unless they fold it a few whole times. */
    private static Parameter withPeriod(Parameter parameter, Bounds period) {
        double folds = parameter.bounds().width() / period.width();
        if (parameter.periodic()
                && (Math.rint(folds) > MAX_FOLDS || Math.abs(Math.rint(folds) / folds - 1) > PERIOD_ROUNDING)) {
            throw new BadInputException(
                    parameter.name() + " has a period of "
                            + Numbers.brief(parameter.bounds().width(), 6)
                            + ", but these ends are " + Numbers.brief(period.width(), 6)
                            + " apart, and wrapping converts no"
                            + " units. Give ends that are one period apart, or derive a parameter in the other unit and wrap that");
        }
        return parameter.withBounds(period, true);
    }

    /** Applies a cut, and returns the probability that it keeps. */
    private double cut(Edit edit) {
        Condition condition = parameters.condition(edit.get(Edit.CONDITION));
        warnings.addAll(PeriodicCuts.warnings(rows.samples(), condition));
        BitSet unanswered = new BitSet();
        Predicate<Integer> passes = condition.test(comparison -> {
            double[] margins = parameters.valuesOf(comparison.margin());
            return row -> {
                unanswered.set(row, unanswered.get(row) || Double.isNaN(margins[row]));
                return comparison.relation().holdsFor(margins[row]);
            };
        });
        double[] before = rows.samples().weights();
        double[] weights = new double[before.length];
        Arrays.setAll(weights, row -> passes.test(row) ? before[row] : 0);
        long lost = unanswered.stream().filter(row -> weights[row] == 0).count();
        if (lost > 0) {
            warnings.add("The cut " + EditText.brief(edit.get(Edit.CONDITION)) + " cannot be evaluated in "
                    + Numbers.count(lost, "row") + ", so it drops them.");
        }
        double probability =
                Arrays.stream(weights).sum() / Arrays.stream(before).sum();
        rows.setWeights(weights, rows.samples().minusLogPosterior());
        conditions.add(condition);
        return probability;
    }

    private void samplePrior() {
        if (isEdited) {
            throw new BadInputException("it must be the first step, since it starts again from the dead points");
        }
        rows.replace(PriorSamples.of(run.samples()));
    }

    private void combine(EditedRun other) {
        if (!samePosterior) {
            throw new BadInputException(
                    "it must come before any cut or reweighting, which the other run would otherwise lack");
        }
        new RunCombiner(rows, parameters, other, warnings::add).apply();
        definitions.entrySet().removeIf(definition -> rows.samples().indexOf(definition.getKey()) < 0);
        combined = true;
    }

    private void rename(String from, String to) {
        parameters.rename(from, to);
        UnaryOperator<String> renamed = name -> name.equals(from) ? to : name;
        Formula.NameResolver resolver = name -> Formula.ofName(renamed.apply(name));
        conditions.replaceAll(condition -> condition.resolved(resolver));
        Map<String, Formula> earlier = new LinkedHashMap<>(definitions);
        definitions.clear();
        earlier.forEach((name, formula) -> definitions.put(renamed.apply(name), formula.resolved(resolver)));
        changeMinimum(point -> Optional.ofNullable(point.remove(from)).ifPresent(value -> point.put(to, value)));
    }

    private void changeMinimum(Consumer<Map<String, Double>> change) {
        minimum = minimum.map(stored -> {
            Map<String, Double> values = new HashMap<>(stored.point().values());
            change.accept(values);
            BestFit point = new BestFit(
                    values, stored.point().minusLogPosterior(), stored.point().origin());
            return new Run.StoredMinimum(stored.file(), point, stored.ignoresPrior());
        });
    }
}
