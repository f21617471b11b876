package org.isopleth.formula;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** One step of a formula in postfix order, in which even the longest is evaluated without recursion. */
sealed interface PostfixStep {
    record Constant(double value) implements PostfixStep {}

    /**
     * A named value.
     *
     * @param position the position of its first character in the text, from 0
     */
    record Name(String name, int position) implements PostfixStep {}

    record Unary(DoubleUnaryOperator operator) implements PostfixStep {}

    record Binary(DoubleBinaryOperator operator) implements PostfixStep {}

    /** Takes a truth value and two numbers, and leaves the first number if the truth value is 1. */
    record Choice() implements PostfixStep {
        /** A condition that has no answer chooses neither. */
        static double of(double truth, double ifTrue, double ifFalse) {
            return truth == 1 ? ifTrue : truth == 0 ? ifFalse : Double.NaN;
        }
    }

    /**
     * A definite integral.
     *
     * @param variable as it was typed. In the integrand it goes by {@link #boundName}
     */
    record Integral(Formula integrand, Name variable, Formula lower, Formula upper) implements PostfixStep {
        /** No name that can be typed has a backquote, so none is mistaken for the variable of an integral. */
        static final String BOUND_PREFIX = "`";

        static String boundName(Name variable) {
            return BOUND_PREFIX + variable.position();
        }

        List<Formula> parts() {
            return List.of(integrand, lower, upper);
        }
    }
}
