package org.isopleth.analysis.context;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/**
 * How one parameter of a dataset was brought into line with those of the other datasets.
 *
 * @param ownName its name in the dataset
 * @param automatic whether it got another name that the user did not give it
 * @param factor the value that is shown, over the value that is stored
 * @param label the label for the converted values; it is used only if the factor is not 1
 * @param doubts the reasons why it may not be comparable with the others, as sentences that follow its name
 */
public record ParameterMatch(String ownName, boolean automatic, double factor, String label, List<String> doubts) {
    public ParameterMatch {
        doubts = List.copyOf(doubts);
        if (!(factor > 0 && Double.isFinite(factor))) {
            throw new IllegalArgumentException("The factor of " + ownName + " is " + factor + "; it must be above 0");
        }
    }

    /** Returns the match of a parameter that is shown as it is stored. */
    public static ParameterMatch unchanged(String ownName) {
        return new ParameterMatch(ownName, false, 1, "", List.of());
    }

    public boolean converts() {
        return factor != 1;
    }

    /** Converts one stored number. The product is taken in decimal, so that 0.07 becomes 7 and not 7.000000000000001. */
    public double shown(double stored) {
        return converts() && Double.isFinite(stored)
                ? BigDecimal.valueOf(stored)
                        .multiply(BigDecimal.valueOf(factor))
                        .doubleValue()
                : stored;
    }

    /** Returns the stored number that is shown as this one. */
    public double stored(double shown) {
        return converts() && Double.isFinite(shown)
                ? BigDecimal.valueOf(shown)
                        .divide(BigDecimal.valueOf(factor), MathContext.DECIMAL128)
                        .doubleValue()
                : shown;
    }
}
