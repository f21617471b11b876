package org.isopleth.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;

/**
 * An arithmetic expression of named values, as a user writes it. It is immutable, and evaluating it has no side
 * effects.
 */
public final class Formula {
    /** A sentence, without its full stop, for a message about a formula with an integral that has no value. */
    public static final String WHEN_NO_INTEGRAL =
            "An integral has no value if it diverges, oscillates too fast, or has a limit or an integrand that is not finite";

    private static final Pattern BARE_PI = Pattern.compile("(?<![\\w.`])pi(?![\\w.`\\[])");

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

    /** Refuses a text that has pi outside backquotes. It is for a run that has a parameter of that name. */
    public static void rejectBarePi(String text) {
        if (BARE_PI.matcher(text).find()) {
            throw new BadInputException(
                    "this run has a parameter named pi. Write `pi` between backquotes for it, or acos(-1) for the number");
        }
    }

    public static List<String> functionNames() {
        return List.copyOf(FormulaFunctions.names());
    }

    List<PostfixStep> steps() {
        return steps;
    }

    /** Returns the names in the formula, in the order of their first use. The variable of an integral is not one. */
    public List<String> names() {
        return freeNames().stream()
                .filter(name -> !name.startsWith(PostfixStep.Integral.BOUND_PREFIX))
                .toList();
    }

    /** Returns the names that need a value, with the variables of any integrals around this formula. */
    List<String> freeNames() {
        Set<String> names = new LinkedHashSet<>();
        for (PostfixStep step : steps) {
            if (step instanceof PostfixStep.Name name) {
                names.add(name.name());
            } else if (step instanceof PostfixStep.Integral integral) {
                integral.parts().forEach(part -> names.addAll(part.freeNames()));
                names.remove(PostfixStep.Integral.boundName(integral.variable()));
            }
        }
        return List.copyOf(names);
    }

    private Stream<PostfixStep.Integral> integrals() {
        return steps.stream().filter(PostfixStep.Integral.class::isInstance).map(PostfixStep.Integral.class::cast);
    }

    /** Returns the number of its integrals that are not inside another. */
    public int integralCount() {
        return (int) integrals().count();
    }

    public boolean hasIntegral() {
        return integralCount() > 0;
    }

    /** Returns how many integrals lie one inside another. */
    int integralDepth() {
        return integrals()
                .flatMap(integral -> integral.parts().stream())
                .mapToInt(part -> 1 + part.integralDepth())
                .max()
                .orElse(0);
    }

    /** Refuses an integral whose variable has the name of a parameter, which it would hide. */
    public void requireNoneHidden(Predicate<String> isParameter) {
        integrals().forEach(integral -> {
            String name = integral.variable().name();
            if (isParameter.test(name)) {
                throw new FormulaException(
                        integral.variable().position(),
                        name + " is a parameter, so the variable of the integral needs another name");
            }
            integral.parts().forEach(part -> part.requireNoneHidden(isParameter));
        });
    }

    /** Returns whether the formula is that name and nothing else. */
    public boolean isOnly(String name) {
        return steps.size() == 1 && !hasIntegral() && names().contains(name);
    }

    /** Returns the formula with each name resolved. The error for an unknown name gives its position. */
    public Formula resolved(NameResolver resolver) {
        List<PostfixStep> resolved = new ArrayList<>();
        for (PostfixStep step : steps) {
            if (step instanceof PostfixStep.Integral integral) {
                resolved.add(new PostfixStep.Integral(
                        integral.integrand().resolved(resolver),
                        integral.variable(),
                        integral.lower().resolved(resolver),
                        integral.upper().resolved(resolver)));
            } else if (step instanceof PostfixStep.Name name
                    && !name.name().startsWith(PostfixStep.Integral.BOUND_PREFIX)) {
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

    /** Returns the formula with a name turned into the variable of an integral around it. */
    Formula binding(PostfixStep.Name variable) {
        List<PostfixStep> bound = new ArrayList<>();
        for (PostfixStep step : steps) {
            if (step instanceof PostfixStep.Integral inner) {
                bound.add(new PostfixStep.Integral(
                        inner.integrand().binding(variable),
                        inner.variable(),
                        inner.lower().binding(variable),
                        inner.upper().binding(variable)));
            } else if (step instanceof PostfixStep.Name name && name.name().equals(variable.name())) {
                bound.add(new PostfixStep.Name(PostfixStep.Integral.boundName(variable), name.position()));
            } else {
                bound.add(step);
            }
        }
        return new Formula(bound);
    }

    /** Returns the value, which is NaN or infinite where the arithmetic has no answer. */
    public double evaluate(ToDoubleFunction<String> valueOf) {
        List<String> names = names();
        return asFunctionOf(names)
                .applyAsDouble(names.stream().mapToDouble(valueOf).toArray());
    }

    /** Returns the formula as a function of a point, whose values come in the order of the names given. */
    public ToDoubleFunction<double[]> asFunctionOf(List<String> names) {
        if (hasIntegral()) {
            return point -> withIntegralsAt(names, point);
        }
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
                } else if (program[k] instanceof PostfixStep.Choice) {
                    top -= 2;
                    stack[top] = PostfixStep.Choice.of(stack[top], stack[top + 1], stack[top + 2]);
                } else {
                    stack[++top] = point[slots[k]];
                }
            }
            return stack[0];
        };
    }

    private double withIntegralsAt(List<String> names, double[] point) {
        Map<String, double[]> values = new HashMap<>();
        for (int k = 0; k < names.size(); k++) {
            values.putIfAbsent(names.get(k), new double[] {point[k]});
        }
        try {
            return new BlockEvaluator(this, 1, 0, WorkLimit.ofOnePoint()).evaluate(values, 1)[0];
        } catch (WorkLimit.Exceeded tooSlow) {
            return Double.NaN;
        }
    }

    /** Returns the value of the formula in each row. Integrals that would take too long are refused. */
    public double[] column(int rows, Function<String, double[]> columnOf) {
        if (hasIntegral()) {
            double[][] values = new double[1][rows];
            var sweep = new FormulaSweep(this, /* variable= */ "", rows, columnOf);
            sweep.tryOut(List.of(new double[1]));
            sweep.evaluate(new double[1], values);
            return values[0];
        }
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
