package org.isopleth.formats.array;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Evidence;
import org.isopleth.samples.Parameter;

/** The arrays of a file that does not say what they are for, in the order of that file. */
public final class NamedArrays {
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

    private static final Pattern EVIDENCE = Pattern.compile("(?i)(?:log|ln)_?(?:z|evidence)(_?err(?:or)?)?");

    private final Map<String, NdArray> plain = new LinkedHashMap<>();
    private final Map<String, List<NdArray>> structured = new LinkedHashMap<>();
    private final Map<String, List<String>> texts = new HashMap<>();
    private final List<String> skipped = new ArrayList<>();
    private final Map<Pattern, Bounds> bounds = new LinkedHashMap<>();
    private double logEvidence = Double.NaN;
    private double evidenceError = Double.NaN;

    /** Adds an array. An empty one holds no samples, and is dropped. */
    public void add(NdArray array) {
        if (array.rank() > 0 && array.values().length > 0) {
            plain.put(array.name(), array);
        } else if (array.values().length == 1) {
            addScalar(array.name(), array.values()[0]);
        }
    }

    static boolean isEvidence(String name) {
        return EVIDENCE.matcher(name).matches();
    }

    /** Adds a single number. It is kept only if it is named as the log-evidence or as its error. */
    public void addScalar(String name, double value) {
        Matcher evidence = EVIDENCE.matcher(name);
        if (evidence.matches() && evidence.group(1) == null) {
            logEvidence = value;
        } else if (evidence.matches()) {
            evidenceError = value;
        }
    }

    public Optional<Evidence> evidence() {
        return Evidence.ifKnown(logEvidence, evidenceError);
    }

    /** Sets the bounds of the parameters whose names match a pattern. */
    void setBounds(String names, double lower, double upper) {
        if (lower < upper) {
            bounds.put(Pattern.compile(names), new Bounds(lower, upper));
        }
    }

    Parameter withBounds(Parameter parameter) {
        return bounds.entrySet().stream()
                .filter(entry -> entry.getKey().matcher(parameter.name()).matches())
                .findFirst()
                .map(entry -> parameter.withBounds(entry.getValue(), false))
                .orElse(parameter);
    }

    /** Refuses a list of names that does not have one for each column. */
    void checkNameCount(InputFile file, int columns) {
        if (!parameterNames().isEmpty() && parameterNames().size() != columns) {
            throw ReaderMessages.wrongNameCount(file, parameterNames().size(), file, columns);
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

    public void addTexts(String name, List<String> items) {
        texts.put(name.toLowerCase(Locale.ROOT), items);
    }

    public void skip(String sentence) {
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
