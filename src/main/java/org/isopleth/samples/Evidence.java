package org.isopleth.samples;

import java.util.Locale;
import java.util.Optional;

/**
 * The Bayesian evidence: the natural logarithm of the marginal likelihood.
 *
 * @param error one standard deviation; NaN if the sampler gives none
 * @param method how it was estimated, if the sampler gives more than one estimate; otherwise empty
 */
public record Evidence(double logZ, double error, String method) {
    public Evidence(double logZ, double error) {
        this(logZ, error, "");
    }

    public static Optional<Evidence> ifKnown(double logZ, double error) {
        return Double.isFinite(logZ)
                ? Optional.of(new Evidence(logZ, Double.isFinite(error) ? error : Double.NaN))
                : Optional.empty();
    }

    /** Returns whether another estimate differs from this one by over three errors. */
    public boolean contradicts(double otherLogZ, double otherError) {
        return Math.abs(logZ - otherLogZ) > 3 * Math.hypot(error, otherError);
    }

    public Evidence by(String newMethod) {
        return new Evidence(logZ, error, newMethod);
    }

    public String inWords() {
        int decimals = error > 0 ? (int) Math.max(0, Math.min(6, 1 - Math.floor(Math.log10(error)))) : 2;
        String number = "%." + decimals + "f";
        String value = error > 0
                ? String.format(Locale.ROOT, number + " ± " + number, logZ, error)
                : String.format(Locale.ROOT, number, logZ);
        return "ln Z = " + value + (method.isEmpty() ? "" : " by " + method);
    }
}
