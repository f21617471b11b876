package org.isopleth.formats;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.isopleth.samples.BadInputException;

/** Reads several files at once. */
final class Parallel {
    private Parallel() {}

    /** The fault of the first file is reported, not that of the fastest thread. */
    static <T> List<T> read(List<InputFile> files, Function<InputFile, T> reader) {
        List<Supplier<T>> outcomes = files.parallelStream()
                .<Supplier<T>>map(file -> {
                    try {
                        T result = reader.apply(file);
                        return () -> result;
                    } catch (BadInputException fault) {
                        return () -> {
                            throw fault;
                        };
                    }
                })
                .toList();
        return outcomes.stream().map(Supplier::get).toList();
    }
}
