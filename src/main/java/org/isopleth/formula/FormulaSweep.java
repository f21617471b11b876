package org.isopleth.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.isopleth.core.ParallelTasks;

/**
 * Evaluates a formula in every row of some columns, at one value of a variable after another. Its memory grows with the
 * rows, and not with the number of values.
 *
 * <p>An integral is carried on from value to value if only one of its limits depends on the variable, and neither on a
 * column. One that does not depend on the variable is computed once.
 */
public final class FormulaSweep {
    private static final int BLOCK = 1024;
    private static final int TRIAL_ROWS = 16;

    private final String variable;
    private final int rows;
    private final Map<String, double[]> columns = new HashMap<>();
    private final Map<String, Formula> steady = new HashMap<>();
    private final Map<String, Moving> moving = new HashMap<>();
    private final Formula remainder;
    private final List<Block> blocks;

    /** An integral from a constant to a function of the variable. */
    private record Moving(PostfixStep.Integral integral, double origin, Formula limit) {}

    /** The columns are those of the formula's names other than the variable. */
    public FormulaSweep(Formula formula, String variable, int rows, Function<String, double[]> columnOf) {
        this.variable = variable;
        this.rows = rows;
        formula.names().stream()
                .filter(name -> !name.equals(variable))
                .forEach(name -> columns.put(name, columnOf.apply(name)));
        List<PostfixStep> steps = new ArrayList<>();
        for (PostfixStep step : formula.steps()) {
            steps.addAll(step instanceof PostfixStep.Integral integral ? takenOut(integral) : List.of(step));
        }
        remainder = new Formula(steps);
        blocks = IntStream.range(0, (rows + BLOCK - 1) / BLOCK)
                .mapToObj(index -> new Block(index * BLOCK, Math.min(BLOCK, rows - index * BLOCK)))
                .toList();
    }

    /** Returns the steps that stand for an integral, which is computed apart if that saves work. */
    private List<PostfixStep> takenOut(PostfixStep.Integral integral) {
        var standIn = new PostfixStep.Name(
                PostfixStep.Integral.BOUND_PREFIX + "integral " + (steady.size() + moving.size()), 0);
        Formula alone = new Formula(List.of(integral));
        if (!alone.names().contains(variable)) {
            steady.put(standIn.name(), alone);
            return List.of(standIn);
        }
        boolean upperMoves = integral.lower().names().isEmpty();
        Formula fixed = upperMoves ? integral.lower() : integral.upper();
        Formula limit = upperMoves ? integral.upper() : integral.lower();
        if (integral.integrand().names().contains(variable)
                || !fixed.names().isEmpty()
                || !limit.names().equals(List.of(variable))) {
            return List.of(integral);
        }
        moving.put(standIn.name(), new Moving(integral, fixed.evaluate(unused -> Double.NaN), limit));
        return upperMoves ? List.of(standIn) : List.of(standIn, new PostfixStep.Unary(value -> 0 - value));
    }

    /**
     * Writes the formula's values at each of a few neighbouring values of the variable to an array as long as the
     * columns. The value is NaN or infinite where the arithmetic has no answer.
     */
    public void evaluate(double[] at, double[][] into) {
        Map<String, double[]> limits = limitsAt(at);
        var refused = new AtomicBoolean();
        ParallelTasks.map(blocks, block -> {
            try {
                return refused.get() ? 0 : block.evaluate(at, limits, into);
            } catch (WorkLimit.Exceeded tooSlow) {
                refused.set(true);
                throw tooSlow;
            }
        });
    }

    /** Sweeps a few rows over all these groups of values, so that a formula that is too slow is refused at once. */
    public void tryOut(List<double[]> groups) {
        var trial = new Block(0, Math.min(TRIAL_ROWS, rows));
        groups.forEach(at -> trial.evaluate(at, limitsAt(at), new double[at.length][TRIAL_ROWS]));
    }

    private Map<String, double[]> limitsAt(double[] at) {
        Map<String, double[]> limits = new HashMap<>();
        moving.forEach((name, each) -> limits.put(
                name,
                Arrays.stream(at).map(x -> each.limit.evaluate(unused -> x)).toArray()));
        return limits;
    }

    /** Some neighbouring rows, with their integrals so far. */
    private final class Block {
        private final int first;
        private final int count;
        private final WorkLimit work;
        private final Map<String, double[]> known = new HashMap<>();
        private final Map<String, RunningIntegral> running = new HashMap<>();

        Block(int first, int count) {
            this.first = first;
            this.count = count;
            work = WorkLimit.ofBlock(count, rows);
        }

        int evaluate(double[] at, Map<String, double[]> limits, double[][] into) {
            Map<String, double[]> values = new HashMap<>();
            columns.forEach((name, column) -> values.put(name, Arrays.copyOfRange(column, first, first + count)));
            steady.forEach((name, integral) -> known.computeIfAbsent(
                    name, unused -> new BlockEvaluator(integral, count, 0, work).evaluate(values, count)));
            values.putAll(known);
            Map<String, double[][]> integrals = new HashMap<>();
            moving.forEach((name, each) -> integrals.put(
                    name,
                    running.computeIfAbsent(
                                    name, unused -> new RunningIntegral(each.integral, each.origin, count, work))
                            .upTo(limits.getOrDefault(name, at), values)));
            var evaluator = new BlockEvaluator(remainder, count, 0, work);
            for (int k = 0; k < at.length; k++) {
                int point = k;
                values.put(variable, new double[] {at[k]});
                integrals.forEach((name, byPoint) -> values.put(name, byPoint[point]));
                System.arraycopy(evaluator.evaluate(values, count), 0, into[k], first, count);
            }
            return count;
        }
    }
}
