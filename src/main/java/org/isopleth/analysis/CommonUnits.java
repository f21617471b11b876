package org.isopleth.analysis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.isopleth.analysis.QuantityRecogniser.Meaning;

/**
 * Chooses one unit for the parameters that share a name, and finds the factor for each. The first dataset that has the
 * name as its own keeps its numbers, so that the axis ranges, marks and limits that were written for it still hold.
 */
final class CommonUnits {
    private static final MathContext ROUNDING_NOISE = new MathContext(12);

    private final MatchedColumn reference;
    private final Optional<Meaning> target;
    private final Set<Integer> withScales;

    /**
     * Takes the columns in the order of their datasets.
     *
     * @param withScales the datasets whose files declare scales, so that a scale of 1 is known to be true
     * @param severalDatasets whether the figure has more than one dataset; a lone one keeps its numbers
     */
    CommonUnits(List<MatchedColumn> namesakes, Set<Integer> withScales, boolean severalDatasets) {
        this.withScales = withScales;
        reference = namesakes.stream()
                .min(Comparator.comparing((MatchedColumn column) -> !column.hasOwnName())
                        .thenComparing(MatchedColumn::asStored)
                        .thenComparing(column -> column.own().sd() == 0))
                .orElseThrow();
        boolean unitFromName = !reference.hasOwnName() && !reference.asStored() && severalDatasets;
        target = reference
                .meaning()
                .map(own -> QuantityRecogniser.ofName(reference.name())
                        .filter(named -> unitFromName && named.quantity().equals(own.quantity()))
                        .orElse(own));
    }

    MatchedColumn reference() {
        return reference;
    }

    /** Returns the factor that the names and the files imply, whether or not it is safe to apply. */
    double impliedFactor(MatchedColumn column) {
        double factor = isSameQuantity(column)
                ? column.meaning().orElseThrow().unit() / target.orElseThrow().unit()
                : column.own().scale() / reference.own().scale();
        return Double.isFinite(factor) && factor > 0
                ? BigDecimal.valueOf(factor).round(ROUNDING_NOISE).doubleValue()
                : 1;
    }

    /** Returns the factor to apply, which is 1 where a conversion is not wanted or not safe. */
    double factor(MatchedColumn column) {
        double factor = impliedFactor(column);
        boolean safe = isSameQuantity(column)
                || (withScales.contains(column.dataset()) && withScales.contains(reference.dataset()))
                || bringsCloser(column, factor);
        return safe && !column.asStored() ? factor : 1;
    }

    private boolean isSameQuantity(MatchedColumn column) {
        return target.isPresent() && column.meaning().map(Meaning::quantity).equals(target.map(Meaning::quantity));
    }

    /** A dataset that declares no scales may be in the stored units of the other, as an exported copy is. */
    private boolean bringsCloser(MatchedColumn column, double factor) {
        double gap = Math.log(column.own().size() / reference.own().size());
        return !Double.isFinite(gap) || Math.abs(gap + Math.log(factor)) < Math.abs(gap);
    }

    /** Returns the label of values in the common unit. It is empty if none is known. */
    String label() {
        String own = reference.own().parameter().label();
        Optional<String> known = target.flatMap(meaning -> QuantityTable.lineFor(meaning.quantity(), meaning.unit()))
                .map(QuantityTable.Line::label);
        return own.isBlank() || factor(reference) != 1 ? known.orElse("") : own;
    }
}
