package org.isopleth.summary;

import org.isopleth.latex.Label;

/**
 * A limit as LaTeX, and why it has that form.
 *
 * @param above the distance from the centre to the upper end; {@code below} is that to the lower one
 */
public record LimitNotation(String latex, Form form, double above, double below) {

    public enum Form {
        DASH,
        INEQUALITY,
        UNION,
        ONE_VALUE,
        PLUS_MINUS_SD,
        /** The ± is the half-width, since the sd stands only for 68%. */
        PLUS_MINUS_AT_OTHER_LEVEL,
        /** The ± is the half-width, since long tails have inflated the sd. */
        PLUS_MINUS_UNDER_LONG_TAILS,
        /** The ± is the half-width, since the limits lie well beyond the sd, as they do round two peaks. */
        PLUS_MINUS_BEYOND_SD,
        /** The two distances round to the same number. */
        PLUS_MINUS_BOTH,
        UNLIKE_DISTANCES,
        /** Both distances are written, since one ± would reach past a limit of a higher level. */
        CLOSE_TO_NEXT_LEVEL,
        /** Both distances are written, since the paper's rule keeps ± for the first level. */
        LATER_LEVEL
    }

    public Label label() {
        return new Label(latex, form != Form.DASH);
    }
}
