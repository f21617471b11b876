package org.isopleth.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.isopleth.core.BadInputException;

/**
 * An arithmetic expression of named values, as a user writes it. It is immutable, and evaluating it has no side
 * effects.
 */
public final class Formula {
    private final List<PostfixStep> steps;

    /** Resolves a name to the formula that it stands for. It throws {@link BadInputException} for an unknown name. */
    @FunctionalInterface
    public interface NameResolver {
        Formula of(String name);
    }

    Formula(List<PostfixStep> steps) {
        this.steps = List.copyOf(steps);
    }

    /** Parses a formula, or throws {@link BadInputException} with what is wrong and at which character. */
    public static Formula parse(String text) {
        FormulaParser parser = new FormulaParser(text);
        return parser.requireEnd(parser.formula());
    }

    public static Formula ofName(String name) {
        return new Formula(List.of(new PostfixStep.Name(name, 0)));
    }

    public static Formula ofNumber(double value) {
        return new Formula(List.of(new PostfixStep.Constant(value)));
    }

    /** Returns a name as it must be written: between backquotes, unless it is a plain one. */
    public static String quoted(String name) {
        return FormulaParser.isPlainName(name) ? name : "`" + name + "`";
    }

    public static List<String> functionNames() {
        return List.copyOf(FormulaFunctions.names());
    }

    /** Returns the names in the formula, in the order of their first use. */
    public List<String> names() {
        return steps.stream()
                .filter(PostfixStep.Name.class::isInstance)
                .map(step -> ((PostfixStep.Name) step).name())
                .distinct()
                .toList();
    }

    /** Returns whether the formula is that name and nothing else. */
    public boolean isOnly(String name) {
        return steps.size() == 1 && names().contains(name);
    }

    /** Returns the formula with each name resolved. The error for an unknown name gives its position. */
    public Formula resolved(NameResolver resolver) {
        List<PostfixStep> resolved = new ArrayList<>();
        for (PostfixStep step : steps) {
            if (step instanceof PostfixStep.Name name) {
                try {
                    resolved.addAll(resolver.of(name.name()).steps);
                } catch (BadInputException unknown) {
                    throw new FormulaException(name.position(), String.valueOf(unknown.getMessage()));
                }
            } else {
                resolved.add(step);
            }
        }
        return new Formula(resolved);
    }

    /** Returns the value, which is NaN or infinite where the arithmetic has no answer. */
    public double evaluate(ToDoubleFunction<String> valueOf) {
        List<String> names = names();
        return asFunctionOf(names)
                .applyAsDouble(names.stream().mapToDouble(valueOf).toArray());
    }

    /** Returns the formula as a function of a point, whose values come in the order of the names given. */
    public ToDoubleFunction<double[]> asFunctionOf(List<String> names) {
        PostfixStep[] program = steps.toArray(PostfixStep[]::new);
        int[] slots = steps.stream()
                .mapToInt(step -> step instanceof PostfixStep.Name name ? names.indexOf(name.name()) : -1)
                .toArray();
        return point -> {
            double[] stack = new double[program.length];
            int top = -1;
            for (int k = 0; k < program.length; k++) {
                if (program[k] instanceof PostfixStep.Constant constant) {
                    stack[++top] = constant.value();
                } else if (program[k] instanceof PostfixStep.Unary unary) {
                    stack[top] = unary.operator().applyAsDouble(stack[top]);
                } else if (program[k] instanceof PostfixStep.Binary binary) {
                    top--;
                    stack[top] = binary.operator().applyAsDouble(stack[top], stack[top + 1]);
                } else {
                    stack[++top] = point[slots[k]];
                }
            }
            return stack[0];
        };
    }

    /** Returns the value of the formula in each row. */
    public double[] column(int rows, Function<String, double[]> columnOf) {
        List<String> names = names();
        ToDoubleFunction<double[]> function = asFunctionOf(names);
        double[][] columns = names.stream().map(columnOf).toArray(double[][]::new);
        double[] point = new double[columns.length];
        double[] values = new double[rows];
        for (int row = 0; row < rows; row++) {
            for (int k = 0; k < point.length; k++) {
                point[k] = columns[k][row];
            }
            values[row] = function.applyAsDouble(point);
        }
        return values;
    }

    /** Returns this formula minus the other. The difference of equal infinities is 0. */
    Formula minus(Formula other) {
        List<PostfixStep> difference = new ArrayList<>(steps);
        difference.addAll(other.steps);
        difference.add(new PostfixStep.Binary((a, b) -> a == b ? 0 : a - b));
        return new Formula(difference);
    }
}
