package org.isopleth.edits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.isopleth.core.Numbers;
import org.isopleth.formula.Condition;
import org.isopleth.formula.Formula;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Samples;
import org.isopleth.samples.WeightedValues;

/**
 * Finds the prior edges that a run's cuts make in one parameter or in a pair.
 *
 * <p>A comparison is an edge for some parameters if their values decide it. That is known where its formula uses only
 * them and what was derived from them. Otherwise it is taken to be so if a polynomial in them reproduces its margin in
 * the samples. Any other comparison only thins the samples smoothly, and needs no correction.
 */
public final class CutEdges {
    /**
     * How far from the samples an edge is sought, in units of their range. A bound that is farther away changes
     * nothing.
     */
    private static final double REACH = 0.5;

    private static final int SEARCH_STEPS = 256;
    private static final int HALVINGS = 60;
    private static final double ROUNDING = 1e-6;

    private final Samples samples;
    private final Condition all;
    private final boolean none;
    private final Map<String, Formula> definitions;

    /**
     * Takes the definitions of the derived parameters, each of which must come after those that it uses.
     *
     * @param definitions of the derived parameters, each after those that it uses
     */
    CutEdges(Samples samples, List<Condition> conditions, Map<String, Formula> definitions) {
        this.samples = samples;
        all = new Condition.Joined(true, List.copyOf(conditions));
        none = conditions.isEmpty();
        this.definitions = new LinkedHashMap<>(definitions);
    }

    public boolean isEmpty() {
        return none;
    }

    /** Returns a test of whether a sample could lie at a point, whose values are in the order of the names. */
    public Predicate<double[]> region(List<String> names) {
        List<String> known = new ArrayList<>(names);
        List<ToDoubleFunction<double[]>> derived = new ArrayList<>();
        definitions.forEach((name, formula) -> {
            if (!known.contains(name) && known.containsAll(formula.names())) {
                derived.add(formula.asFunctionOf(known));
                known.add(name);
            }
        });
        Predicate<double[]> test = all.test(comparison -> edge(comparison, names, known));
        return point -> {
            double[] values = Arrays.copyOf(point, known.size());
            for (int k = 0; k < derived.size(); k++) {
                values[point.length + k] = derived.get(k).applyAsDouble(values);
            }
            return test.test(values);
        };
    }

    private Predicate<double[]> edge(Condition.Comparison comparison, List<String> names, List<String> known) {
        Formula margin = comparison.margin();
        Condition.Relation relation = comparison.relation();
        if (relation == Condition.Relation.EQUAL || relation == Condition.Relation.UNEQUAL) {
            return point -> true;
        }
        if (known.containsAll(margin.names())) {
            ToDoubleFunction<double[]> exact = margin.asFunctionOf(known);
            return point -> relation.holdsFor(exact.applyAsDouble(point));
        }
        if (margin.names().stream().anyMatch(name -> samples.indexOf(name) < 0)) {
            return point -> true;
        }
        return PolynomialFit.reproducing(
                        columnsOf(margin.names()), margin.asFunctionOf(margin.names()), columnsOf(names))
                .<Predicate<double[]>>map(fit -> point -> fit.at(point) >= 0)
                .orElse(point -> true);
    }

    private List<double[]> columnsOf(List<String> names) {
        return names.stream().map(name -> samples.column(samples.indexOf(name))).toList();
    }

    /** Returns the edges just beyond the smallest and the largest sample, where there are any. */
    public Bounds bounds(String name, WeightedValues column) {
        if (none) {
            return Bounds.NONE;
        }
        Predicate<double[]> region = region(List.of(name));
        DoublePredicate allows = value -> region.test(new double[] {value});
        double range = column.max() - column.min();
        double lower = edgeBeyond(column.min(), -range, allows);
        double upper = edgeBeyond(column.max(), range, allows);
        for (double edge : inheritedEdges(name)) {
            lower = edge <= column.min() && edge > column.min() - REACH * range ? Math.max(lower, edge) : lower;
            upper = edge >= column.max() && edge < column.max() + REACH * range ? Math.min(upper, edge) : upper;
        }
        if (Arrays.stream(column.values()).allMatch(value -> value == Math.rint(value))) {
            return new Bounds(
                    Math.min(column.min(), allows.test(Math.ceil(lower)) ? Math.ceil(lower) : Math.ceil(lower) + 1),
                    Math.max(column.max(), allows.test(Math.floor(upper)) ? Math.floor(upper) : Math.floor(upper) - 1));
        }
        return new Bounds(lower, upper);
    }

    /** If the parameter is a function of one other, returns its values at that parameter's edges. */
    private double[] inheritedEdges(String name) {
        Formula formula = definitions.get(name);
        if (formula == null
                || formula.names().size() != 1
                || samples.indexOf(formula.names().get(0)) < 0) {
            return new double[0];
        }
        String source = formula.names().get(0);
        return WeightedValues.ofFinite(columnsOf(List.of(source)).get(0), samples.weights())
                .filter(column -> !column.isConstant())
                .map(column -> bounds(source, column))
                .stream()
                .flatMapToDouble(edges -> DoubleStream.of(edges.lower(), edges.upper()))
                .filter(Double::isFinite)
                .map(edge -> formula.evaluate(unused -> edge))
                .toArray();
    }

    /** Finds the edge by a scan and then bisection. A negative range searches below the last sample. */
    private static double edgeBeyond(double last, double range, DoublePredicate allows) {
        double inside = last;
        for (int step = 1; step <= SEARCH_STEPS; step++) {
            double outside = last + range * REACH * step / SEARCH_STEPS;
            if (!allows.test(outside)) {
                for (int halving = 0; halving < HALVINGS; halving++) {
                    double middle = inside / 2 + outside / 2;
                    if (allows.test(middle)) {
                        inside = middle;
                    } else {
                        outside = middle;
                    }
                }
                double edge = Numbers.shortestDecimal(inside, ROUNDING * Math.abs(range));
                return range < 0 ? Math.min(edge, last) : Math.max(edge, last);
            }
            inside = outside;
        }
        return Math.copySign(Double.POSITIVE_INFINITY, range);
    }
}
