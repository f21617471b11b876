package org.isopleth.analysis.inference;

import java.util.Optional;
import java.util.stream.Stream;

/**
 * The ratio of the evidences of two models, or the reason why it is not known.
 *
 * @param log ln Z of the model less that of the reference; NaN if there is a reason
 * @param error one standard deviation; NaN if a sampler states none
 */
public record BayesFactor(double log, double error, Optional<String> reason) {

    /** Returns the ratio. It may be known when neither evidence is, if their unknown constants are the same. */
    public static BayesFactor of(RunEvidence model, RunEvidence reference) {
        if (Double.isNaN(model.logIntegral()) || Double.isNaN(reference.logIntegral())) {
            return missing("Both runs need an evidence.");
        }
        if (!Stream.concat(model.unknown().stream(), reference.unknown().stream())
                .allMatch(Normalisation.Unknown::canCancel)) {
            return missing(
                    "Columns without names may be different parameters in the two runs, so their priors do not cancel."
                            + " Give each run the prior ranges of all its columns, as in the edit “2: bounds param1 0 10”.");
        }
        Optional<String> unshared = unshared(model, reference).or(() -> unshared(reference, model));
        return unshared.map(BayesFactor::missing)
                .orElseGet(() -> new BayesFactor(
                        model.logIntegral() - reference.logIntegral(),
                        Math.hypot(model.integralError(), reference.integralError()),
                        Optional.empty()));
    }

    public static BayesFactor missing(String reason) {
        return new BayesFactor(Double.NaN, Double.NaN, Optional.of(reason));
    }

    private static Optional<String> unshared(RunEvidence one, RunEvidence other) {
        return one.normalisation()
                .flatMap(own -> own.whyIncomplete(own.unknown().stream()
                        .filter(each -> !other.unknown().contains(each))
                        .toList()))
                .map(why -> "An unknown constant is in only one of the two runs, so it does not cancel. " + why);
    }

    public boolean isConclusive() {
        return Math.abs(log) >= 1 && !(Math.abs(log) < 2 * error);
    }

    /** Returns the strength on the scale of arXiv:0803.4089: inconclusive, weak, moderate or strong. */
    public String strength() {
        double size = Math.abs(log);
        return !isConclusive() ? "inconclusive" : size < 2.5 ? "weak" : size < 5 ? "moderate" : "strong";
    }
}
