package org.isopleth.analysis.inference;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.isopleth.inference.evidence.ChainEvidence;

/**
 * The evidence of a run, or the reason why it has none.
 *
 * @param logIntegral ln Z apart from any unknown constants; NaN if not even that is known
 * @param integralError one standard deviation; NaN if it is not known
 * @param normalisation for an estimate from a chain, what its ln P was taken to include
 * @param estimate the details of that estimate
 */
public record RunEvidence(
        Optional<Method> method,
        double logIntegral,
        double integralError,
        Optional<Normalisation> normalisation,
        Optional<ChainEvidence> estimate,
        Optional<String> reason,
        List<String> warnings) {
    /** Where an evidence comes from. */
    public enum Method {
        SAMPLER("the sampler"),
        NESTED("dead points"),
        CHAIN("the samples");

        private final String source;

        Method(String source) {
            this.source = source;
        }

        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }

        /** Returns the words that follow "from". */
        public String source() {
            return source;
        }
    }

    static RunEvidence missing(String reason) {
        return new RunEvidence(
                Optional.empty(),
                Double.NaN,
                Double.NaN,
                Optional.empty(),
                Optional.empty(),
                Optional.of(reason),
                List.of());
    }

    static RunEvidence known(Method method, double logZ, double error, List<String> warnings) {
        return new RunEvidence(
                Optional.of(method), logZ, error, Optional.empty(), Optional.empty(), Optional.empty(), warnings);
    }

    /** Returns ln Z, or NaN if there is a reason. */
    public double logZ() {
        return reason.isEmpty() ? logIntegral : Double.NaN;
    }

    public double error() {
        return reason.isEmpty() ? integralError : Double.NaN;
    }

    public List<Normalisation.Unknown> unknown() {
        return normalisation.map(Normalisation::unknown).orElse(List.of());
    }
}
