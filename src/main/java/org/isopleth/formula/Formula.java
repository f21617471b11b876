package org.isopleth.formula;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** Arithmetic on named values, as a user writes it. It is immutable, and can do nothing but give a number. */
public final class Formula {
    private final List<Step> steps;

    private Formula(List<Step> steps) {
        this.steps = List.copyOf(steps);
    }

    /** A fault is bad input, whose message says what is wrong and at which character. */
    public static Formula parse(String text) {
        return new Formula(new Parser(text).parse());
    }

    /** In the order of their first use. */
    public List<String> names() {
        return steps.stream()
                .filter(Step.Name.class::isInstance)
                .map(step -> ((Step.Name) step).name())
                .distinct()
                .toList();
    }

    /** NaN or infinite where the arithmetic has no answer. */
    public double evaluate(ToDoubleFunction<String> valueOf) {
        double[] stack = new double[steps.size()];
        int top = -1;
        for (Step step : steps) {
            if (step instanceof Step.Constant constant) {
                stack[++top] = constant.value();
            } else if (step instanceof Step.Name name) {
                stack[++top] = valueOf.applyAsDouble(name.name());
            } else if (step instanceof Step.Unary unary) {
                stack[top] = unary.operator().applyAsDouble(stack[top]);
            } else if (step instanceof Step.Binary binary) {
                top--;
                stack[top] = binary.operator().applyAsDouble(stack[top], stack[top + 1]);
            }
        }
        return stack[0];
    }
}
