package org.isopleth.analysis.inference;

import java.util.Optional;
import java.util.function.Supplier;
import org.isopleth.core.BadInputException;

/** A result, or the reason in plain words why it cannot be had. */
public record Attempt<T>(Optional<T> result, Optional<String> reason) {
    public static <T> Attempt<T> refused(String reason) {
        return new Attempt<>(Optional.empty(), Optional.of(reason));
    }

    /** Computes a result. The message of bad input becomes the reason. */
    public static <T> Attempt<T> of(Supplier<T> compute) {
        try {
            return new Attempt<>(Optional.of(compute.get()), Optional.empty());
        } catch (BadInputException cause) {
            return refused(String.valueOf(cause.getMessage()));
        }
    }
}
