package org.isopleth.analysis;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.isopleth.analysis.QuantityTable.Evidence;
import org.isopleth.analysis.QuantityTable.Line;

/**
 * Finds which quantity of the {@link QuantityTable} a column holds, and in which unit. The name, the label and the
 * values must all agree, and leave one answer.
 */
final class QuantityRecogniser {
    private static final String COSMOSIS_SECTION = "cosmological_parameters--";

    private final List<Line> lines;
    private final Map<String, String> quantityBySymbol = new HashMap<>();

    /**
     * A known quantity.
     *
     * @param unit the factor that turns a stored value into the quantity's first unit
     */
    record Meaning(String quantity, double unit) {}

    /** Takes the parameters of all the datasets, since together they show which fields of science are meant. */
    QuantityRecogniser(Collection<DatasetColumn> all) {
        Set<String> names =
                Set.copyOf(all.stream().map(column -> keyOf(column.name())).toList());
        lines = QuantityTable.fields().stream()
                .filter(field -> field.stream()
                        .flatMap(line -> line.names().entrySet().stream())
                        .anyMatch(name -> name.getValue() != Evidence.FIELD
                                && name.getValue() != Evidence.LABEL
                                && names.contains(name.getKey())))
                .flatMap(List::stream)
                .toList();
        lines.forEach(line -> quantityBySymbol.putIfAbsent(symbolOf(line.label()), line.quantity()));
    }

    /** Returns the name as the table has it. CosmoSIS folds case. */
    static String keyOf(String name) {
        String folded = name.toLowerCase(Locale.ROOT);
        if (folded.startsWith(COSMOSIS_SECTION)) {
            return "--" + folded.substring(COSMOSIS_SECTION.length());
        }
        return name.contains("--") ? folded : name;
    }

    /** Returns the meaning of a name alone, if it can have only one. */
    static Optional<Meaning> ofName(String name) {
        return only(QuantityTable.linesWith(keyOf(name)), 1);
    }

    /** Returns whether the dataset follows CLASS, where a small omega includes the factor h². */
    static boolean followsClass(Posterior dataset) {
        return dataset.has("omega_cdm")
                || dataset.sampled()
                        .filter(run -> run.run().format().equals("montepython"))
                        .isPresent();
    }

    Optional<Meaning> of(DatasetColumn column, boolean followsClass) {
        if (lines.isEmpty()) {
            return Optional.empty();
        }
        String key = keyOf(column.name());
        String symbol = symbolOf(column.parameter().label());
        // A label that only spells the name is no evidence, and CosmoSIS's are all made from folded names.
        String labelled = key.contains("--") || symbol.equals(key) ? null : quantityBySymbol.get(symbol);
        List<Line> fitting = lines.stream()
                .filter(line -> labelled == null || labelled.equals(line.quantity()))
                .filter(line -> column.hasPlaceholderName()
                        ? labelled != null
                        : isNamed(line, key, labelled != null, followsClass))
                .filter(line -> holds(line, column))
                .toList();
        return only(fitting, column.scale());
    }

    private static boolean isNamed(Line line, String key, boolean labelAgrees, boolean followsClass) {
        Evidence needed = line.names().get(key);
        return needed != null
                && switch (needed) {
                    case NONE, FIELD -> true;
                    case CLASS -> labelAgrees || followsClass;
                    case LABEL -> labelAgrees;
                };
    }

    /** A range that starts at 0 is that of a magnitude, so no sample may be negative. */
    private static boolean holds(Line line, DatasetColumn column) {
        double centre = column.centre() * column.scale();
        return centre >= line.lowest() && centre <= line.highest() && (line.lowest() != 0 || column.least() >= 0);
    }

    private static Optional<Meaning> only(List<Line> fitting, double scale) {
        List<Meaning> meanings = fitting.stream()
                .map(line -> new Meaning(line.quantity(), line.unit() * scale))
                .distinct()
                .toList();
        return meanings.size() == 1 ? Optional.of(meanings.get(0)) : Optional.empty();
    }

    /** Returns a label without its fonts, its spacing and any power of ten before it. */
    private static String symbolOf(String label) {
        return label.strip()
                .replaceFirst("^(10\\^\\{[+-]?\\d+}|10\\^\\d|100)", "")
                .replaceAll("\\\\(mathrm|rm|text)(?![a-zA-Z])|\\\\[,;! ]|[\\s{}~\\\\]", "");
    }
}
