package org.isopleth.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.isopleth.density.Density1D;
import org.isopleth.density.Marginal;

/**
 * The constraint on one parameter: its mean, sd and credible limits. Each list but the warnings has an item for each
 * level.
 *
 * @param mean for a periodic parameter, it is taken with the peak in one piece; so are {@code sd} and {@code median}
 * @param centre what two-tail limits are written about: the rule's own centre, or the median where that would mislead
 * @param thresholds the density above which the highest-density region lies, whether or not that is the limit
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
        List<String> warnings) {

    public static Constraint of(Marginal marginal, Density1D density, LimitSettings settings) {
        return of(ParameterDistribution.sampled(marginal, density), settings);
    }

    /** Applies the same rules to an unbounded distribution that is known exactly. */
    public static Constraint exact(
            Density1D density, double mean, double sd, DoubleUnaryOperator quantileFunction, LimitSettings settings) {
        return of(ParameterDistribution.exact(density, mean, sd, quantileFunction), settings);
    }

    private static Constraint of(ParameterDistribution distribution, LimitSettings settings) {
        double median = distribution.quantiles().apply(new double[] {0.5})[0];
        RuleResult result = switch (settings.rule()) {
            case PAPER -> new PaperRule(distribution, settings).find(median);
            case EQUAL_TAILS -> EqualTailRule.find(distribution, settings.levels(), median);
            case SHORTEST -> new ShortestRule(distribution).find(settings.levels(), median);
        };
        List<LimitDecision> decisions = List.copyOf(result.decisions());
        LimitFormatter formatter = new LimitFormatter(
                result.centre(),
                distribution.sd(),
                distribution.isInteger(),
                distribution.extent(),
                settings.rule(),
                settings.errorFigures());
        double peak = distribution.density().peak();
        List<LimitNotation> notations = IntStream.range(0, decisions.size())
                .mapToObj(k -> formatter.write(decisions.get(k).limit(), k == 0))
                .toList();
        List<String> warnings = new ArrayList<>(result.warnings());
        formatter.warningOn(notations.get(0), decisions.get(0).limit()).ifPresent(warnings::add);
        return new Constraint(
                settings.rule(),
                distribution.mean(),
                distribution.sd(),
                median,
                result.centre(),
                decisions,
                notations,
                decisions.stream().map(decision -> decision.cut() * peak).toList(),
                List.copyOf(warnings));
    }

    public List<Limit> limits() {
        return decisions.stream().map(LimitDecision::limit).toList();
    }

    public List<String> latex() {
        return notations.stream().map(LimitNotation::latex).toList();
    }
}
