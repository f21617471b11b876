package org.isopleth.formats.sampler;

import java.util.List;
import java.util.Locale;
import org.isopleth.formats.io.YamlValue;
import org.isopleth.samples.Bounds;
import org.jspecify.annotations.Nullable;

/** Finds the bounds of a Cobaya parameter. They are the support of its prior, which is written in SciPy's terms. */
final class CobayaPriors {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private CobayaPriors() {}

    /** Returns the support of a prior, or null if its distribution is not known here. */
    static @Nullable Bounds support(YamlValue prior) {
        List<YamlValue> ends = prior.items();
        if (ends.size() == 2) {
            return between(prior, ends.get(0).numberOr(-INFINITY), ends.get(1).numberOr(INFINITY));
        }
        if (!prior.isMapping()) {
            return null;
        }
        String distribution = prior.get("dist").isPresent() ? prior.get("dist").text() : "uniform";
        boolean hasEnds = prior.get("min").isPresent() || prior.get("max").isPresent();
        double loc = prior.get("loc").numberOr(0);
        double scale = prior.get("scale").numberOr(1);
        return switch (distribution.toLowerCase(Locale.ROOT)) {
            case "uniform", "beta", "triang", "powerlaw", "arcsine" ->
                hasEnds ? minToMax(prior) : between(prior, loc, loc + scale);
            case "truncnorm", "loguniform", "reciprocal" ->
                hasEnds
                        ? minToMax(prior)
                        : between(
                                prior,
                                loc + scale * prior.get("a").numberOr(-INFINITY),
                                loc + scale * prior.get("b").numberOr(INFINITY));
            case "halfnorm", "expon", "halfcauchy", "gamma", "invgamma", "lognorm", "chi2", "rayleigh" ->
                between(prior, prior.get("min").numberOr(loc), INFINITY);
            case "norm", "cauchy", "t", "laplace", "logistic", "skewnorm" -> hasEnds ? null : Bounds.NONE;
            default -> null;
        };
    }

    static Bounds minToMax(YamlValue entry) {
        return between(
                entry, entry.get("min").numberOr(-INFINITY), entry.get("max").numberOr(INFINITY));
    }

    private static Bounds between(YamlValue place, double lower, double upper) {
        if (!(lower <= upper)) {
            throw place.error(
                    "the lower bound " + lower + " is not below the upper bound " + upper + ". Correct them.");
        }
        return lower == upper ? Bounds.NONE : new Bounds(lower, upper);
    }
}
