package org.isopleth.edits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.core.UnknownParameter;
import org.isopleth.formula.Condition;
import org.isopleth.formula.Formula;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;
import org.isopleth.samples.Samples;
import org.isopleth.samples.SharedColumn;

/** Holds the parameters and fixed values of a run while it is edited, and resolves the names in formulas. */
final class EditedParameters {

    private final String runName;
    private final EditedRows rows;
    private final Map<String, Double> fixed;
    private final Map<String, List<String>> renamesOfFixed;

    EditedParameters(Run run, EditedRows rows) {
        this.rows = rows;
        runName = run.name();
        fixed = new LinkedHashMap<>(run.fixed());
        renamesOfFixed = new HashMap<>(run.renamesOfFixed());
    }

    Map<String, Double> fixed() {
        return fixed;
    }

    Map<String, List<String>> renamesOfFixed() {
        return renamesOfFixed;
    }

    private List<String> all() {
        return Stream.concat(rows.samples().parameters().stream().map(Parameter::name), fixed.keySet().stream())
                .toList();
    }

    /** Returns the parameter's present name, given that or one of its other names. */
    String currentName(String name) {
        if (rows.samples().indexOf(name) >= 0 || fixed.containsKey(name)) {
            return name;
        }
        List<String> owners = rows.samples().parameters().stream()
                .filter(parameter -> parameter.renames().contains(name))
                .map(Parameter::name)
                .toList();
        if (owners.size() != 1) {
            throw UnknownParameter.in(runName, name, all());
        }
        return owners.get(0);
    }

    Formula formula(String text) {
        rejectAmbiguousPi(text);
        Formula formula = Formula.parse(text);
        formula.requireNoneHidden(all()::contains);
        return formula.resolved(this::resolve);
    }

    Condition condition(String text) {
        rejectAmbiguousPi(text);
        Condition condition = Condition.parse(text);
        condition.requireNoneHidden(all()::contains);
        return condition.resolved(this::resolve);
    }

    private void rejectAmbiguousPi(String text) {
        if (all().contains("pi")) {
            Formula.rejectBarePi(text);
        }
    }

    private Formula resolve(String name) {
        if (name.equals(Edit.MINUS_LOG_POSTERIOR) && !all().contains(Edit.MINUS_LOG_POSTERIOR)) {
            minusLogPosterior();
            return Formula.ofName(Edit.MINUS_LOG_POSTERIOR);
        }
        String own = currentName(name);
        return rows.samples().indexOf(own) >= 0
                ? Formula.ofName(own)
                : Formula.ofNumber(fixed.getOrDefault(own, Double.NaN));
    }

    double[] minusLogPosterior() {
        double[] values = rows.samples().minusLogPosterior();
        if (values == null || !hasLogPosterior()) {
            throw new BadInputException("it needs the log-posterior, and this run has none");
        }
        return values;
    }

    /** Files with no log-posterior often have a column of zeros in its place. */
    boolean hasLogPosterior() {
        double[] values = rows.samples().minusLogPosterior();
        return values != null && Arrays.stream(values).anyMatch(value -> value != values[0]);
    }

    double[] valuesOf(Formula resolved) {
        Samples samples = rows.samples();
        return resolved.column(
                samples.rows(),
                name -> samples.indexOf(name) < 0 ? minusLogPosterior() : samples.column(samples.indexOf(name)));
    }

    void add(Parameter parameter, double[] values) {
        requireUnused(parameter.name());
        Samples samples = rows.samples();
        rows.setColumns(
                Stream.concat(samples.parameters().stream(), Stream.of(parameter))
                        .toList(),
                Stream.concat(samples.sharedColumns().stream(), Stream.of(SharedColumn.of(values)))
                        .toList());
    }

    void change(String name, UnaryOperator<Parameter> change) {
        Samples samples = rows.samples();
        int index = samples.indexOf(currentName(name));
        if (index < 0) {
            throw new BadInputException(name + " is fixed");
        }
        List<Parameter> changed = new ArrayList<>(samples.parameters());
        changed.set(index, change.apply(changed.get(index)));
        rows.setColumns(changed, samples.sharedColumns());
    }

    /** Changes each value of a parameter that is not fixed. */
    void changeValues(String name, DoubleUnaryOperator change) {
        Samples samples = rows.samples();
        int index = samples.indexOf(name);
        List<SharedColumn> columns = new ArrayList<>(samples.sharedColumns());
        columns.set(
                index,
                SharedColumn.of(Arrays.stream(samples.column(index)).map(change).toArray()));
        rows.setColumns(samples.parameters(), columns);
    }

    void rename(String from, String to) {
        requireUnused(to);
        Double value = fixed.remove(from);
        if (rows.samples().indexOf(from) >= 0) {
            change(from, parameter -> parameter.renamed(to));
        } else if (value != null) {
            fixed.put(to, value);
            renamesOfFixed.put(to, List.of(from));
        }
    }

    private void requireUnused(String name) {
        if (all().contains(name) || name.equals(Edit.MINUS_LOG_POSTERIOR)) {
            throw new BadInputException(
                    "the name " + name + " is taken. Choose another, or rename that parameter first");
        }
    }
}
