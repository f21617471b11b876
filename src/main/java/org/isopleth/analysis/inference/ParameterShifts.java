package org.isopleth.analysis.inference;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.Posterior;
import org.isopleth.analysis.context.ColumnKey;
import org.isopleth.inference.tension.ParameterShift;
import org.isopleth.samples.Chain;
import org.isopleth.work.CacheKey;

/** Finds the parameter shift between two datasets, and caches it. */
public final class ParameterShifts {
    /** The columns of a run, or else the numbers that tell one Gaussian from another. */
    private record Side(List<ColumnKey> columns, List<Double> numbers) {}

    private record Key(Side first, Side second, List<Double> periods) implements CacheKey<Attempt<ParameterShift>> {
        @Override
        public List<String> inputIds() {
            return Stream.of(first, second)
                    .flatMap(side -> side.columns.stream().limit(1))
                    .flatMap(column -> column.inputIds().stream())
                    .toList();
        }
    }

    private ParameterShifts() {}

    /**
     * Compares two datasets over parameters that vary in both.
     *
     * @param periods infinite for a parameter that has none
     */
    public static Attempt<ParameterShift> of(Posterior first, Posterior second, List<String> names, double[] periods) {
        List<Analysis> runs = Stream.of(first, second)
                .flatMap(each -> each.sampled().stream())
                .toList();
        if (runs.size() == 2 && shareSamples(runs.get(0), runs.get(1))) {
            return Attempt.refused("Both come from the same samples. Compare runs on independent data.");
        }
        Supplier<Attempt<ParameterShift>> compute = () -> Attempt.of(() -> {
            ParameterShift.checkDimensions(periods);
            runs.forEach(run -> PosteriorRows.requireSettled(run, run.name()));
            return ParameterShift.of(
                    PosteriorRows.continuous(first, names), PosteriorRows.continuous(second, names), periods);
        });
        if (runs.isEmpty()) {
            return compute.get();
        }
        Key key = new Key(
                side(first, names),
                side(second, names),
                Arrays.stream(periods).boxed().toList());
        return runs.get(0)
                .context()
                .cached(
                        "The parameter shift",
                        key,
                        compute,
                        found -> found.result()
                                .map(shift -> shift.density().size())
                                .orElse(0L));
    }

    static boolean shareSamples(Analysis one, Analysis other) {
        return one.fingerprint().equals(other.fingerprint())
                && !Collections.disjoint(
                        one.chains().stream().map(Chain::number).toList(),
                        other.chains().stream().map(Chain::number).toList());
    }

    private static Side side(Posterior dataset, List<String> names) {
        return dataset.sampled()
                .map(run -> new Side(run.context().columnKeys(names), List.of()))
                .orElseGet(() -> new Side(
                        List.of(),
                        Stream.concat(
                                        Stream.of(dataset.covariance(names)),
                                        names.stream().map(name -> dataset.quantiles(name, 0.1, 0.5, 0.9)))
                                .flatMapToDouble(Arrays::stream)
                                .boxed()
                                .toList()));
    }
}
