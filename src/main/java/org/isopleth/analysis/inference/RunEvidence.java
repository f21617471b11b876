package org.isopleth.analysis.inference;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The evidence of a run, or the reason why it has none.
 *
 * @param logZ NaN if there is a reason
 * @param error one standard deviation; NaN if it is not known
 */
public record RunEvidence(
        Optional<Method> method, double logZ, double error, Optional<String> reason, List<String> warnings) {
    /** Where an evidence comes from. */
    public enum Method {
        /** The files state it. */
        SAMPLER,
        /** It was computed from dead points. */
        NESTED,
        /** It was estimated from the samples and their ln P. */
        CHAIN;

        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static RunEvidence missing(String reason) {
        return new RunEvidence(Optional.empty(), Double.NaN, Double.NaN, Optional.of(reason), List.of());
    }
}
