package org.isopleth.summary;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.isopleth.core.Numbers;
import org.isopleth.density.Density1D;
import org.isopleth.density.Marginal;

/**
 * The constraint on one parameter: its mean, sd and credible limits. Each list but the warnings has an item for each
 * level.
 *
 * @param mean for a periodic parameter, it is taken with the peak in one piece; so are {@code sd} and {@code median}
 * @param centre what two-tail limits are written about: the rule's own centre, or the median where that would mislead
 * @param thresholds the density above which the highest-density region lies, whether or not that is the limit
 * @param formatter what wrote the notations
 */
public record Constraint(
        IntervalRule rule,
        double mean,
        double sd,
        double median,
        double centre,
        List<LimitDecision> decisions,
        List<LimitNotation> notations,
        List<Double> thresholds,
        List<String> warnings,
        LimitFormatter formatter) {

    public static Constraint of(Marginal marginal, Density1D density, LimitSettings settings) {
        return of(marginal, density, settings, density.effectiveSamples());
    }

    /** Finds the limits for a chain, whose weight within a limit is known from fewer samples than its density is. */
    public static Constraint of(Marginal marginal, Density1D density, LimitSettings settings, double samplesForShares) {
        return of(ParameterDistribution.sampled(marginal, density, samplesForShares), settings);
    }

    /** Applies the same rules to an unbounded distribution that is known exactly. */
    public static Constraint exact(
            Density1D density, double mean, double sd, DoubleUnaryOperator quantileFunction, LimitSettings settings) {
        return of(ParameterDistribution.exact(density, mean, sd, quantileFunction), settings);
    }

    private static Constraint of(ParameterDistribution distribution, LimitSettings settings) {
        double[] quantiles =
                distribution.quantiles().apply(distribution.isExact() ? new double[] {0.5} : new double[] {0.5, 0, 1});
        double median = quantiles[0];
        RuleResult result = switch (settings.rule()) {
            case PAPER -> new PaperRule(distribution, settings).find(median);
            case EQUAL_TAILS -> EqualTailRule.find(distribution, settings.levels(), median);
            case SHORTEST -> new ShortestRule(distribution).find(settings.levels(), median);
        };
        List<LimitDecision> decisions = LimitNesting.widened(
                distribution.isExact()
                        ? result.decisions()
                        : FlatAngles.withoutLimits(
                                trimmed(result.decisions(), distribution, settings),
                                distribution,
                                settings,
                                quantiles[1],
                                quantiles[2]),
                distribution);
        boolean flat = decisions.get(0).reason() == LimitDecision.Reason.FLAT_ANGLE;
        // The highest point of a flat density is noise.
        double centre = flat && settings.rule() == IntervalRule.SHORTEST ? median : result.centre();
        LimitFormatter formatter = new LimitFormatter(
                centre,
                distribution.sd(),
                distribution.isInteger(),
                distribution.extent(),
                settings.rule(),
                settings.errorFigures());
        double peak = distribution.density().peak();
        List<LimitNotation> notations =
                formatter.write(decisions.stream().map(LimitDecision::limit).toList());
        return new Constraint(
                settings.rule(),
                distribution.mean(),
                distribution.sd(),
                median,
                centre,
                decisions,
                notations,
                decisions.stream().map(decision -> decision.cut() * peak).toList(),
                flat ? List.of() : List.copyOf(result.warnings()),
                formatter);
    }

    private static List<LimitDecision> trimmed(
            List<LimitDecision> decisions, ParameterDistribution distribution, LimitSettings settings) {
        LimitCheck check = new LimitCheck(distribution);
        // The paper's limits on a standard density stay GetDist's, and a warning offers the bound that they pass.
        boolean trims = settings.checked()
                && (settings.rule() == IntervalRule.SHORTEST
                        || distribution.density().method().isRepaired());
        return decisions.stream()
                .map(decision -> trims ? check.trimmed(decision) : decision)
                .toList();
    }

    /** Returns the word for what the centre is: "mean", "median" or "mode". */
    public String centreName() {
        boolean asRule = switch (rule) {
            case PAPER -> centre == mean;
            case EQUAL_TAILS -> true;
            case SHORTEST ->
                !List.of(LimitDecision.Reason.FLAT, LimitDecision.Reason.FLAT_ANGLE)
                        .contains(decisions.get(0).reason());
        };
        return (asRule ? rule : IntervalRule.EQUAL_TAILS).centre();
    }

    /** Returns whether the median stands in for the rule's own centre, which would mislead. */
    public boolean hasMedianInstead() {
        return !centreName().equals(rule.centre());
    }

    public List<Limit> limits() {
        return decisions.stream().map(LimitDecision::limit).toList();
    }

    /** Returns the notations of the parameter times a power of ten. They are rounded after the scaling. */
    public List<LimitNotation> notationsTimes(int power) {
        return power == 0 ? notations : formatter.writeTimes(limits(), power);
    }

    public List<String> latex() {
        return notations.stream().map(LimitNotation::latex).toList();
    }

    /** Returns a note on the first limit that was corrected because it held clearly the wrong weight. */
    public Optional<String> correctionNote() {
        for (LimitDecision decision : decisions) {
            LimitDecision.Correction correction = decision.correction();
            if (correction != null && correction.large()) {
                return Optional.of(
                        "its " + Numbers.percent(decision.limit().level(), 6) + " highest-density interval would hold "
                                + Numbers.percent(correction.formerShare(), 3) + " of the samples' weight, so "
                                + (correction.kind() == LimitDecision.Correction.Kind.RESIZED
                                        ? "it is resized by the samples."
                                        : "equal tails are given. If it has several peaks, interval=shortest gives a range for each."));
            }
        }
        return Optional.empty();
    }
}
