package org.isopleth.formula;

import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The functions that a formula may call. They use {@link StrictMath}, so that every machine gives the same numbers. */
final class FormulaFunctions {
    static final String IF = "if";
    static final String INTEGRAL = "integral";

    private static final Map<String, PostfixStep> BY_NAME = Map.ofEntries(
            unary("sqrt", StrictMath::sqrt),
            unary("exp", StrictMath::exp),
            unary("ln", StrictMath::log),
            unary("log", StrictMath::log),
            unary("log10", StrictMath::log10),
            unary("abs", StrictMath::abs),
            unary("sin", StrictMath::sin),
            unary("cos", StrictMath::cos),
            unary("tan", StrictMath::tan),
            unary("asin", StrictMath::asin),
            unary("acos", StrictMath::acos),
            unary("atan", StrictMath::atan),
            unary("sinh", StrictMath::sinh),
            unary("cosh", StrictMath::cosh),
            unary("tanh", StrictMath::tanh),
            binary("atan2", StrictMath::atan2),
            binary("pow", Arithmetic.POWER),
            binary("min", StrictMath::min),
            binary("max", StrictMath::max));

    private FormulaFunctions() {}

    private static Map.Entry<String, PostfixStep> unary(String name, DoubleUnaryOperator operator) {
        return Map.entry(name, new PostfixStep.Unary(operator));
    }

    private static Map.Entry<String, PostfixStep> binary(String name, DoubleBinaryOperator operator) {
        return Map.entry(name, new PostfixStep.Binary(operator));
    }

    static @Nullable PostfixStep named(String name) {
        return BY_NAME.get(name);
    }

    /** Returns whether a function of two arguments also accepts more. */
    static boolean isVariadic(String name) {
        return name.equals("min") || name.equals("max");
    }

    static Set<String> names() {
        Set<String> names = new TreeSet<>(BY_NAME.keySet());
        names.addAll(Set.of(IF, INTEGRAL));
        return names;
    }
}
