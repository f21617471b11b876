package org.isopleth.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Evaluates a formula at many points at once, one operation at a time. An array of length 1 stands for the same value
 * at every point, so what the points share is computed once. One thread uses it at a time.
 */
final class BlockEvaluator {
    private final List<PostfixStep> steps;
    private final int capacity;
    private final int depth;
    private final WorkLimit work;
    private final double[][] stack;

    /** There is one for each height of the stack. */
    private final List<double[]> buffers = new ArrayList<>();

    private final Map<PostfixStep.Integral, RowIntegrator> integrators = new IdentityHashMap<>(2);

    /**
     * Makes an evaluator of up to {@code capacity} points.
     *
     * @param depth the number of integrals around the formula
     */
    BlockEvaluator(Formula formula, int capacity, int depth, WorkLimit work) {
        steps = formula.steps();
        this.capacity = Math.max(2, capacity);
        this.depth = depth;
        this.work = work;
        stack = new double[steps.size()][];
    }

    /** Returns the value at one point of an array that may stand for the same value at all. */
    static double at(double[] values, int point) {
        return values[values.length == 1 ? 0 : point];
    }

    /** Returns the values at the points, in an array that the caller may change and that the next call overwrites. */
    double[] evaluate(Map<String, double[]> values, int count) {
        work.spend((long) steps.size() * count);
        int top = -1;
        for (PostfixStep step : steps) {
            if (step instanceof PostfixStep.Name name) {
                stack[++top] = Objects.requireNonNull(values.get(name.name()));
            } else if (step instanceof PostfixStep.Constant constant) {
                stack[++top] = new double[] {constant.value()};
            } else if (step instanceof PostfixStep.Binary binary) {
                top--;
                stack[top] = apply(binary, top, count);
            } else if (step instanceof PostfixStep.Unary unary) {
                stack[top] = apply(unary, top, count);
            } else if (step instanceof PostfixStep.Integral integral) {
                top++;
                stack[top] = integrate(integral, values, buffer(top), count);
            } else {
                top -= 2;
                stack[top] = choose(top, count);
            }
        }
        double[] result = spread(0, count);
        if (result != buffer(0)) {
            System.arraycopy(result, 0, buffer(0), 0, count);
        }
        return buffer(0);
    }

    private double[] apply(PostfixStep.Unary unary, int top, int count) {
        double[] operand = stack[top];
        if (operand.length == 1) {
            return new double[] {unary.operator().applyAsDouble(operand[0])};
        }
        double[] into = buffer(top);
        for (int k = 0; k < count; k++) {
            into[k] = unary.operator().applyAsDouble(operand[k]);
        }
        return into;
    }

    private double[] apply(PostfixStep.Binary binary, int top, int count) {
        if (stack[top].length == 1 && stack[top + 1].length == 1) {
            return new double[] {binary.operator().applyAsDouble(stack[top][0], stack[top + 1][0])};
        }
        double[] left = spread(top, count);
        double[] right = spread(top + 1, count);
        double[] into = buffer(top);
        if (binary.operator() instanceof Arithmetic arithmetic) {
            arithmetic.apply(left, right, into, count);
        } else {
            for (int k = 0; k < count; k++) {
                into[k] = binary.operator().applyAsDouble(left[k], right[k]);
            }
        }
        return into;
    }

    private double[] choose(int top, int count) {
        double[] into = buffer(top);
        for (int k = 0; k < count; k++) {
            into[k] = PostfixStep.Choice.of(at(stack[top], k), at(stack[top + 1], k), at(stack[top + 2], k));
        }
        return into;
    }

    private double[] integrate(PostfixStep.Integral integral, Map<String, double[]> values, double[] into, int count) {
        RowIntegrator integrator =
                integrators.computeIfAbsent(integral, unused -> new RowIntegrator(integral, capacity, depth, work));
        return integrator.integrate(values, into, count);
    }

    /** Returns an entry of the stack with a value for each point. */
    private double[] spread(int height, int count) {
        if (stack[height].length > 1) {
            return stack[height];
        }
        Arrays.fill(buffer(height), 0, count, stack[height][0]);
        return buffer(height);
    }

    private double[] buffer(int height) {
        while (buffers.size() <= height) {
            buffers.add(new double[capacity]);
        }
        return buffers.get(height);
    }
}
