package org.isopleth.analysis.inference;

import java.util.Arrays;
import java.util.Optional;
import org.isopleth.analysis.Analysis;
import org.isopleth.samples.Samples;

/**
 * The log-likelihood of each row of a run, or the reason why it is not known.
 *
 * @param logLikelihood one for each row of {@link Analysis#samples}; empty if there is a reason
 * @param basis where the values come from and what was assumed, as a sentence; or else the reason
 */
public record Likelihoods(Optional<double[]> logLikelihood, String basis) {
    public static Likelihoods of(Analysis run) {
        Samples samples = run.samples();
        int column = samples.indexOf("chi2");
        return column < 0
                ? new Likelihoods(Optional.empty(), "The files have no log-likelihood.")
                : new Likelihoods(
                        Optional.of(Arrays.stream(samples.column(column))
                                .map(value -> -value / 2)
                                .toArray()),
                        "ln L is −chi2/2.");
    }
}
