package org.isopleth.analysis.convergence;

import java.util.Optional;
import org.isopleth.analysis.context.AnalysisContext;
import org.isopleth.analysis.context.BestFitChoice;
import org.isopleth.core.Numbers;
import org.isopleth.diagnostics.Sojourns;
import org.isopleth.samples.WeightedValues;

/**
 * A stretch that a chain spends in another mode than the one in which most chains end.
 *
 * @param parameter the one in which the mode lies apart; empty if it is ln P
 * @param gap how much lower ln P is there; NaN if the run has none
 */
record ModeVisit(String parameter, Sojourns.Sojourn sojourn, double gap, Standing standing) {
    /** Whether a remedy may remove the mode. */
    enum Standing {
        MATTERS,
        /** Only a few of many chains are there, and nothing shows that it is as good. */
        STRAY,
        NEGLIGIBLE
    }

    /** Returns a parameter's column, or for no name that of −ln P, if it varies and every row has it. */
    static Optional<WeightedValues> column(AnalysisContext context, String parameter) {
        if (!parameter.isEmpty()) {
            return context.view().varies(parameter) ? Optional.of(context.column(parameter)) : Optional.empty();
        }
        return Optional.ofNullable(BestFitChoice.usableMinusLogPosterior(context.samples()))
                .flatMap(values ->
                        WeightedValues.ofFinite(values, context.samples().weights()))
                .filter(column -> column.missing() == 0);
    }

    int index() {
        return sojourn.rows().chain();
    }

    boolean matters() {
        return standing == Standing.MATTERS;
    }

    /** Returns whether a change of rows takes more than half of the mode's share of the weight. */
    boolean isLost(AnalysisContext before, AnalysisContext after) {
        return share(after) < share(before) / 2;
    }

    private double share(AnalysisContext context) {
        return column(context, parameter)
                .map(column ->
                        column.fractionBetween(sojourn.centre() - sojourn.width(), sojourn.centre() + sojourn.width()))
                .orElse(0.0);
    }

    /** Returns words such as "x is near 6, 5.9 sd away, and ln P is 8 higher". */
    String inWords() {
        if (parameter.isEmpty()) {
            return "ln P is " + Phrases.gap(gap);
        }
        double digits = Math.log10(Math.abs(sojourn.centre()) / sojourn.width());
        return parameter + " is near " + Numbers.brief(sojourn.centre(), (int) Math.min(15, Math.max(2, 1 + digits)))
                + ", " + Numbers.brief(sojourn.distance(), 2) + " sd away"
                + (Double.isNaN(gap)
                        ? ""
                        : ", and ln P is " + (Math.abs(gap) < 0.5 ? "about the same" : Phrases.gap(gap)));
    }
}
