package org.isopleth.report.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.inference.NestedRuns;
import org.isopleth.core.Numbers;
import org.isopleth.inference.nested.InsertionRanks;
import org.isopleth.report.Explanation;
import org.isopleth.report.NamedValue;
import org.isopleth.report.ResultTable;
import org.isopleth.samples.DeadPoints;

/** The "Why?" of each figure that the dead points of a nested run give. */
public final class NestedExplanations {
    private static final String EVEN_DRAWS =
            "Each new point was drawn evenly from the part of the prior that has a higher likelihood than the point that died.";

    private NestedExplanations() {}

    /** Returns those of ln Z, D_KL, the dimensionality and the insertion test, or none if the run has no such figures. */
    public static List<Explanation> of(Analysis run) {
        List<Explanation> all = new ArrayList<>();
        NestedRuns.of(run).ifPresent(result -> {
            all.add(evidence(run, result, NestedRuns.deadPoints(run).orElseThrow()));
            all.add(divergence(result));
            all.add(dimensionality(result));
            result.insertion().map(NestedExplanations::insertion).ifPresent(all::add);
        });
        return all;
    }

    private static Explanation evidence(Analysis run, NestedRuns.Result result, DeadPoints points) {
        List<NamedValue> facts = new ArrayList<>(List.of(
                measured("ln Z from the dead points", result.logEvidence(), result.logEvidenceError()),
                new NamedValue("Dead points", Numbers.count(points.size(), "point")),
                new NamedValue(
                        "Live points",
                        "up to "
                                + Math.round(
                                        Arrays.stream(points.liveCounts()).max().orElseThrow()) + ", "
                                + switch (points.origin().basis()) {
                                    case BIRTHS -> "from the births and deaths";
                                    case STATED_COUNTS -> "as the sampler recorded";
                                    case WEIGHTS -> "computed from the sampler's weights";
                                }),
                new NamedValue("Simulations", String.valueOf(result.simulations()))));
        run.run()
                .provenance()
                .evidence()
                .filter(stated -> stated.error() > 0)
                .ifPresent(stated ->
                        facts.add(1, measured("ln Z that the sampler states", stated.logZ(), stated.error())));
        double start = points.origin().logStartVolume();
        if (start < 0) {
            facts.add(new NamedValue(
                    "The first dead point",
                    "is at ln X = " + Numbers.brief(start, 3) + ", by the sampler's own "
                            + (points.origin().basis() == DeadPoints.Basis.WEIGHTS ? "ln Z" : "record")));
        }
        return new Explanation(
                "ln Z from dead points",
                "Z is the sum over the dead points of the likelihood times the share of the prior that each stands for. At a"
                        + " death with n live points, the logarithm of the remaining volume X falls by 1/n on average. The true"
                        + " falls are not known, so they are drawn at random many times, and the error is the scatter of ln Z.",
                EVEN_DRAWS
                        + " The likelihood has all its constants, or lacks the same ones in every run that is compared.",
                "A peak that the live points never found, or a narrow one beyond the last point. A sampler that takes too few"
                        + " steps, or whose bounds cut off part of a contour. The error includes none of these. Z also depends on"
                        + " the width of the prior, even where the limits do not.",
                facts);
    }

    private static Explanation divergence(NestedRuns.Result result) {
        return new Explanation(
                "KL divergence",
                "D_KL is the posterior mean of ln L, minus ln Z. It measures in nats how much the data have"
                        + " narrowed the prior:"
                        + " the posterior fills about exp(−D_KL) of it. It is the penalty for complexity in ln Z. Its error comes"
                        + " from the same simulations as that of ln Z.",
                EVEN_DRAWS,
                "Anything that makes ln Z wrong. It also grows by ln 2 each time that the prior of a measured"
                        + " parameter is made twice as wide.",
                List.of(measured("D_KL", result.klDivergence(), result.klDivergenceError())));
    }

    private static Explanation dimensionality(NestedRuns.Result result) {
        return new Explanation(
                "Dimensionality",
                "It is twice the posterior variance of ln L. For a Gaussian posterior that is the number of parameters that"
                        + " the data measure. A parameter that only the prior limits adds nothing. Its error comes from"
                        + " simulations of the prior volumes.",
                "It counts parameters only as far as the posterior is Gaussian. It need not be a whole number.",
                "Heavy tails, or peaks of different heights, raise it. A flat top, or a prior that cuts the posterior, lowers it.",
                List.of(measured("Dimensionality", result.dimensionality(), result.dimensionalityError())));
    }

    private static Explanation insertion(InsertionRanks test) {
        return new Explanation(
                "Insertion test",
                "A correct sampler gives each new point an equal chance of any rank in likelihood among the live points. A"
                        + " Kolmogorov-Smirnov test compares the ranks with that. The result is the probability"
                        + " that a correct sampler would do as badly. One correct run in a hundred falls below 0.01.",
                "The files hold every point of the run, with the contour on which it was born.",
                "Passing proves little: the test cannot see a peak that was never found, and a fault in a short part of the run"
                        + " is diluted by the rest. A very long run can fail for a fault that is too small to matter.",
                List.of(
                        new NamedValue("Probability", Numbers.brief(test.probability(), 2)),
                        new NamedValue("New points", Numbers.count(test.insertions(), "point")),
                        new NamedValue("Largest gap from uniform ranks", Numbers.brief(test.distance(), 2)),
                        measured(
                                "Mean rank, which should be 0.5",
                                test.meanRank(),
                                1 / Math.sqrt(12.0 * test.insertions()))));
    }

    private static NamedValue measured(String name, double value, double error) {
        return new NamedValue(name, ResultTable.Cell.measured(value, error).plain());
    }
}
