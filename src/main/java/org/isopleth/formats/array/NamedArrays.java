package org.isopleth.formats.array;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The arrays of a file that does not say what they are for, in the order of that file. */
final class NamedArrays {
    private static final List<String> LISTS_OF_NAMES = List.of(
            "names",
            "param_names",
            "paramnames",
            "parameter_names",
            "columns",
            "keys",
            "params",
            "parameters",
            "labels");

    private final Map<String, NdArray> plain = new LinkedHashMap<>();
    private final Map<String, List<NdArray>> structured = new LinkedHashMap<>();
    private final Map<String, List<String>> texts = new HashMap<>();
    private final List<String> skipped = new ArrayList<>();

    /** Adds an array. A single number or an empty array holds no samples, and is dropped. */
    void add(NdArray array) {
        if (array.rank() > 0 && array.values().length > 0) {
            plain.put(array.name(), array);
        }
    }

    void addFields(String name, List<NdArray> fields) {
        List<NdArray> filled = fields.stream()
                .filter(field -> field.rank() > 0 && field.values().length > 0)
                .toList();
        if (!filled.isEmpty()) {
            structured.put(name, filled);
        }
    }

    void addTexts(String name, List<String> items) {
        texts.put(name.toLowerCase(Locale.ROOT), items);
    }

    void skip(String sentence) {
        skipped.add(sentence);
    }

    Map<String, NdArray> plain() {
        return plain;
    }

    /** Returns the fields of each array that has them. */
    Map<String, List<NdArray>> structured() {
        return structured;
    }

    List<String> skipped() {
        return skipped;
    }

    /** Returns the file's list of names, or an empty list if it has none. */
    List<String> parameterNames() {
        return LISTS_OF_NAMES.stream()
                .filter(texts::containsKey)
                .findFirst()
                .map(texts::get)
                .orElse(List.of());
    }
}
