package org.isopleth.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.isopleth.core.BadInputException;

/** Arithmetic on named values, as a user writes it. It is immutable, and can do nothing but give a number. */
public final class Formula {
    private final List<PostfixStep> steps;

    /** Says what a name stands for. It refuses one that it does not know by throwing bad input. */
    @FunctionalInterface
    public interface Meanings {
        Formula of(String name);
    }

    Formula(List<PostfixStep> steps) {
        this.steps = List.copyOf(steps);
    }

    /** A fault is bad input, whose message says what is wrong and at which character. */
    public static Formula parse(String text) {
        FormulaParser parser = new FormulaParser(text);
        return parser.whole(parser.formula());
    }

    public static Formula ofName(String name) {
        return new Formula(List.of(new PostfixStep.Name(name, 0)));
    }

    public static Formula ofNumber(double value) {
        return new Formula(List.of(new PostfixStep.Constant(value)));
    }

    /** A name as it must be written: between backquotes, unless it is a plain one. */
    public static String quoted(String name) {
        return FormulaParser.isPlainName(name) ? name : "`" + name + "`";
    }

    public static List<String> functionNames() {
        return List.copyOf(Functions.names());
    }

    /** In the order of their first use. */
    public List<String> names() {
        return steps.stream()
                .filter(PostfixStep.Name.class::isInstance)
                .map(step -> ((PostfixStep.Name) step).name())
                .distinct()
                .toList();
    }

    /** Whether it is that name and nothing else. */
    public boolean isOnly(String name) {
        return steps.size() == 1 && names().contains(name);
    }

    /** With each name replaced by its meaning. A refusal gains the place of the name. */
    public Formula resolved(Meanings meanings) {
        List<PostfixStep> resolved = new ArrayList<>();
        for (PostfixStep step : steps) {
            if (step instanceof PostfixStep.Name name) {
                try {
                    resolved.addAll(meanings.of(name.name()).steps);
                } catch (BadInputException unknown) {
                    throw new FormulaException(name.place(), String.valueOf(unknown.getMessage()));
                }
            } else {
                resolved.add(step);
            }
        }
        return new Formula(resolved);
    }

    /** NaN or infinite where the arithmetic has no answer. */
    public double evaluate(ToDoubleFunction<String> valueOf) {
        List<String> names = names();
        return over(names).applyAsDouble(names.stream().mapToDouble(valueOf).toArray());
    }

    /** For many points, whose values come in the order of the names given. */
    public ToDoubleFunction<double[]> over(List<String> names) {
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

    /** Its value in each row. */
    public double[] column(int rows, Function<String, double[]> columnOf) {
        List<String> names = names();
        ToDoubleFunction<double[]> function = over(names);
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

    /** This one less the other, where equal infinities differ by nothing. */
    Formula minus(Formula other) {
        List<PostfixStep> difference = new ArrayList<>(steps);
        difference.addAll(other.steps);
        difference.add(new PostfixStep.Binary((a, b) -> a == b ? 0 : a - b));
        return new Formula(difference);
    }
}
