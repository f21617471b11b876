package org.isopleth.report.inference;

import java.util.List;
import org.isopleth.report.Explanation;
import org.isopleth.report.NamedValue;

/** The "Why?" of each figure of a cross-validation. */
final class LooExplanations {
    static final Explanation DIFFERENCE = new Explanation(
            "Difference",
            "It is the sum over the data points of the difference between two models' predictions of each. Its error comes from"
                    + " the scatter of those differences. That is usually far below the errors of the two sums, because a point"
                    + " that is hard for one model is hard for the other.",
            "Both runs have the same data, in the same units, and their likelihoods have all their constants. Only the number"
                    + " and the names of the points can be checked.",
            "One model of y and another of ln y, without the Jacobian. Stan's _lupdf functions, which drop constants. The error"
                    + " is too small if the points are few, if the models predict nearly alike, or if there are outliers.",
            List.of());

    private LooExplanations() {}

    static Explanation elpd(List<NamedValue> facts) {
        return new Explanation(
                "elpd",
                "Each data point is left out in turn, and predicted from all the others. elpd is the sum of the logarithms of"
                        + " those predictions. No new fit is made: the samples are reweighted by one over the point's likelihood,"
                        + " and the largest weights are smoothed by a Pareto fit. The error is how much the sum would change with"
                        + " other data of the same kind.",
                "The data points are independent for given parameters, and the array has the log-likelihood of each. Unlike the"
                        + " evidence, it hardly depends on the width of a wide prior.",
                "A point with a high Pareto k. Chains that have not converged. Time series or grouped data, if the aim is to"
                        + " predict the future or a new group, and not one more point among the others.",
                facts);
    }

    static Explanation effectiveParameters(List<NamedValue> facts) {
        return new Explanation(
                "Effective parameters",
                "p_loo is how much better, in the logarithm, the fit predicts its own data than it predicts points that were"
                        + " left out. Its error comes from the scatter over the data points.",
                "For a model that fits well it is about the number of parameters that the data measure.",
                "If it is well above the number of parameters, the model fits some points badly. A high Pareto k makes it too low.",
                facts);
    }

    static Explanation paretoK(List<NamedValue> facts) {
        return new Explanation(
                "Pareto k",
                "It is the shape of a generalised Pareto distribution fitted to the largest weights, when one point is left"
                        + " out. A high k means that the fit without the point lies where there are few samples. Up to 0.7 the"
                        + " estimate can be trusted.",
                "There are some thousands of samples. With 1,000, distrust a k above 0.67, and with 100, one above 0.5.",
                "k itself scatters by about 0.1, so a point near 0.7 may fall on either side in another run.",
                facts);
    }
}
