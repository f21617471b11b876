package org.isopleth.analysis.context;

import java.util.function.Supplier;
import org.isopleth.core.BadInputException;

/** Turns an {@link ArithmeticException} into a {@link BadInputException} whose message names the parameter or run. */
public final class NumericalFailures {
    private NumericalFailures() {}

    public static <T> Supplier<T> explained(String subject, Supplier<T> compute) {
        return () -> {
            try {
                return compute.get();
            } catch (ArithmeticException error) {
                throw new BadInputException(subject + ": " + error.getMessage(), error);
            }
        };
    }
}
