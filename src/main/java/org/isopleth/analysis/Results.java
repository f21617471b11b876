package org.isopleth.analysis;

import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.samples.Parameter;
import org.isopleth.work.ResultCache;

/** The cache as one analysis uses it: each result is kept under only the settings that it depends on. */
final class Results {
    private final ResultCache cache;
    private final List<Object> rowsKey;
    private final ColumnView view;
    private final List<Object> rangeKey;

    Results(ResultCache cache, List<Object> rowsKey, ColumnView view, Settings settings) {
        this.cache = cache;
        this.rowsKey = rowsKey;
        this.view = view;
        rangeKey = List.of(settings.number(Setting.RANGE_CONFIDENCE), settings.rangeContour());
    }

    List<Object> rowsKey() {
        return rowsKey;
    }

    /** By the name in the files, so that a renamed parameter shares its results. */
    List<Object> columnKey(String name) {
        ColumnView.Varying varying = view.varying(name);
        return List.of(rowsKey, varying.ownName(), varying.inLog());
    }

    List<Object> columnKeys(List<String> names) {
        return List.of(rowsKey, names.stream().map(this::columnKey).toList());
    }

    List<Object> marginalKey(String name) {
        Parameter parameter = view.varying(name).parameter();
        return List.of(columnKey(name), parameter.bounds(), parameter.periodic(), rangeKey);
    }

    /** The subject starts the message of any failure. The size is in doubles. */
    <T> T get(String subject, List<Object> key, Class<T> type, Supplier<T> compute, long doubles) {
        return get(subject, key, type, compute, unused -> doubles);
    }

    <T> T get(String subject, List<Object> key, Class<T> type, Supplier<T> compute, ToLongFunction<T> doubles) {
        return cache.get(
                List.of(type, key),
                type,
                NumericalFailures.explained(subject, compute),
                result -> Double.BYTES * doubles.applyAsLong(result));
    }

    boolean putsOff(List<Object> key, Class<?> type) {
        return cache.putsOff(List.of(type, key));
    }
}
