package org.isopleth.analysis;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.isopleth.core.Numbers;
import org.isopleth.latex.Labels;

/** Finds the reasons to doubt that two columns under one name are one quantity in one unit. */
final class MatchDoubts {
    /** These differ between any two analyses, and have no unit. */
    private static final Pattern FIT_STATISTIC = Pattern.compile(
            "(?is)(chi2|chisq|(minus|neg)?_?(log|ln)_?(l|like|likelihood|p|prior|post|posterior))(_.*)?");

    /** Separate posteriors whose sizes differ by this factor may be a power of ten apart. */
    private static final double POWER_OF_TEN = 8;
    /** This factor is suspect even where one posterior is wide, as with degrees against radians. */
    private static final double OTHER_UNIT = 30;
    /** The factor h² is about 0.46, so a density parameter needs a stricter test. */
    private static final double H_SQUARED = 1.7;

    private static final double SEPARATE_IN_SD = 3;

    private MatchDoubts() {}

    /**
     * Returns the doubts about one column, as sentences that follow its name.
     *
     * @param other the title of the dataset with which it is compared
     */
    static List<String> about(MatchedColumn column, CommonUnits units, String other) {
        MatchedColumn reference = units.reference();
        if (column.equals(reference) || FIT_STATISTIC.matcher(column.name()).matches()) {
            return List.of();
        }
        Optional<String> here = labelOf(column);
        Optional<String> there = labelOf(reference);
        if (here.isPresent() && there.isPresent() && !here.equals(there)) {
            return List.of("it seems to be " + here.get() + " here, but " + there.get() + " in " + other
                    + ". Those are different quantities.");
        }
        double factor = units.factor(column);
        double referenceFactor = units.factor(reference);
        String centres = "it is about " + Numbers.brief(column.own().centre() * factor, 3) + " here, and "
                + Numbers.brief(reference.own().centre() * referenceFactor, 3) + " in " + other + ". ";
        if (factor != units.impliedFactor(column)) {
            return List.of(centres + "The files imply a factor of " + Numbers.brief(units.impliedFactor(column), 6)
                    + ", which is not applied. Check that the units agree.");
        }
        boolean oneIsUnknown = here.isPresent() != there.isPresent()
                && isDensity(column.own())
                && ratio(column.own(), factor, reference.own(), referenceFactor) >= H_SQUARED;
        return oneIsUnknown || differInSize(column.own(), factor, reference.own(), referenceFactor)
                ? List.of(centres + "Check that both are the same quantity, in the same units.")
                : List.of();
    }

    private static Optional<String> labelOf(MatchedColumn column) {
        return column.meaning()
                .flatMap(meaning -> QuantityTable.lineFor(meaning.quantity(), 1))
                .map(line -> Labels.plain(line.label()));
    }

    /** Values that straddle 0 say little about their unit, and two fixed values are never shown. */
    static boolean differInSize(DatasetColumn one, double oneFactor, DatasetColumn other, double otherFactor) {
        if (!isClearOfZero(one) || !isClearOfZero(other) || (one.sd() == 0 && other.sd() == 0)) {
            return false;
        }
        double ratio = ratio(one, oneFactor, other, otherFactor);
        boolean separate = Math.abs(one.centre() * oneFactor - other.centre() * otherFactor)
                > SEPARATE_IN_SD * Math.hypot(one.sd() * oneFactor, other.sd() * otherFactor);
        return ratio >= OTHER_UNIT || (separate && ratio >= (isDensity(one) ? H_SQUARED : POWER_OF_TEN));
    }

    /** Returns the larger size over the smaller. */
    private static double ratio(DatasetColumn one, double oneFactor, DatasetColumn other, double otherFactor) {
        return Math.exp(Math.abs(Math.log(one.size() * oneFactor / (other.size() * otherFactor))));
    }

    private static boolean isDensity(DatasetColumn column) {
        return QuantityRecogniser.keyOf(column.name()).matches("(?is)(--)?om(ega|.h2).*");
    }

    private static boolean isClearOfZero(DatasetColumn column) {
        return Math.abs(column.centre()) > column.sd()
                || (column.sd() > 0 && column.least() >= 0 && column.least() < column.centre());
    }
}
