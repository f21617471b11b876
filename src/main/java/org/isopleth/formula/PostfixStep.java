package org.isopleth.formula;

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
}
