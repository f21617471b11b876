package org.isopleth.summary;

import java.util.ArrayList;
import java.util.List;

/** The equal-tail rule for limits: the median, and two quantiles that leave out as much on one side as on the other. */
final class EqualTailRule {
    private EqualTailRule() {}

    static RuleResult find(ParameterDistribution distribution, List<Double> levels, double median) {
        FineDensity fine = FineDensity.of(distribution);
        double[] cuts = fine.cuts(levels);
        List<ParameterDistribution.Tails> tails = distribution.tails(levels);
        List<LimitDecision> decisions = new ArrayList<>();
        for (int k = 0; k < cuts.length; k++) {
            Limit limit = tails.get(k).equal();
            double share = distribution.share(limit.pieces());
            decisions.add(new LimitDecision(
                    limit, LimitDecision.Reason.EQUAL_TAILS_CHOSEN, fine.bounds(cuts[k]), cuts[k], share, null, null));
        }
        boolean noGap = distribution.isPeriodic() && fine.heights()[0] > 0.5;
        String warning =
                "it is spread all round its circle, so its median and limits depend on where its range starts.";
        return new RuleResult(median, decisions, noGap ? List.of(warning) : List.of());
    }
}
