package org.isopleth.formula;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** One step of a formula in postfix order, in which even the longest is evaluated without recursion. */
sealed interface Step {
    record Constant(double value) implements Step {}

    /** @param place of its first character in the text, from 0 */
    record Name(String name, int place) implements Step {}

    record Unary(DoubleUnaryOperator operator) implements Step {}

    record Binary(DoubleBinaryOperator operator) implements Step {}
}
