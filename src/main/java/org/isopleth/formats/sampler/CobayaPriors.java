package org.isopleth.formats.sampler;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.isopleth.formats.io.YamlValue;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.StatedPriors.Family;
import org.isopleth.samples.StatedPriors.Shape;
import org.jspecify.annotations.Nullable;

/** Finds the bounds and the shape of a Cobaya parameter's prior, which is written in SciPy's terms. */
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
            case "uniform", "beta", "triang", "powerlaw", "arcsine", "trapezoid", "trapz", "bradford" ->
                hasEnds
                        ? between(
                                prior,
                                prior.get("min").numberOr(defaultEnd(prior, "max", 0)),
                                prior.get("max").numberOr(defaultEnd(prior, "min", 1)))
                        : between(prior, loc, loc + scale);
            case "truncexpon" ->
                between(prior, loc, loc + scale * prior.get("b").numberOr(INFINITY));
            case "pareto" -> between(prior, loc + scale, INFINITY);
            case "semicircular" -> between(prior, loc - scale, loc + scale);
            case "cosine" -> between(prior, loc - Math.PI * scale, loc + Math.PI * scale);
            case "truncnorm", "loguniform", "reciprocal" ->
                hasEnds
                        ? minToMax(prior)
                        : between(
                                prior,
                                loc + scale * prior.get("a").numberOr(-INFINITY),
                                loc + scale * prior.get("b").numberOr(INFINITY));
            case "halfnorm",
                    "expon",
                    "halfcauchy",
                    "gamma",
                    "invgamma",
                    "lognorm",
                    "chi2",
                    "rayleigh",
                    "chi",
                    "maxwell",
                    "weibull_min",
                    "halflogistic",
                    "foldnorm",
                    "invgauss",
                    "wald",
                    "levy",
                    "lomax",
                    "fisk",
                    "erlang",
                    "rice",
                    "nakagami",
                    "betaprime",
                    "f" -> between(prior, prior.get("min").numberOr(loc), INFINITY);
            case "norm",
                    "cauchy",
                    "t",
                    "laplace",
                    "logistic",
                    "skewnorm",
                    "gennorm",
                    "gumbel_r",
                    "gumbel_l",
                    "exponnorm" -> hasEnds ? null : Bounds.NONE;
            default -> null;
        };
    }

    static Shape shape(YamlValue prior) {
        String distribution = prior.get("dist").isPresent() ? prior.get("dist").text() : "uniform";
        boolean hasEnds = prior.get("min").isPresent() || prior.get("max").isPresent();
        double loc = prior.get("loc").numberOr(0);
        double scale = prior.get("scale").numberOr(1);
        Shape unknown = Shape.other(distribution);
        return switch (distribution.toLowerCase(Locale.ROOT)) {
            case "uniform" -> Shape.FLAT;
            case "norm", "halfnorm" -> hasEnds ? unknown : Shape.of(Family.GAUSSIAN, loc, scale);
            case "truncnorm" ->
                hasEnds && !prior.get("scale").isPresent() ? unknown : Shape.of(Family.GAUSSIAN, loc, scale);
            case "loguniform", "reciprocal" ->
                hasEnds && prior.get("a").isPresent() ? unknown : Shape.of(Family.POWER, loc, -1);
            case "expon", "truncexpon" -> hasEnds ? unknown : Shape.of(Family.EXPONENTIAL, scale, 0);
            default -> unknown;
        };
    }

    /** Returns the arguments of a Python lambda, or nothing for other code. The code is never run. */
    static List<String> argumentsOf(String code) {
        String text = code.strip();
        int colon = text.indexOf(':');
        return !text.startsWith("lambda ") || colon < 0
                ? List.of()
                : Arrays.stream(text.substring("lambda ".length(), colon).split(","))
                        .map(argument -> argument.split("=", -1)[0].strip())
                        .toList();
    }

    /** Cobaya takes a missing end as 0 or 1. A prior for which that leaves no range is left open there. */
    private static double defaultEnd(YamlValue prior, String given, int end) {
        double other = prior.get(given).number();
        return end == 0 ? (other > 0 ? 0 : -INFINITY) : (other < 1 ? 1 : INFINITY);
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
