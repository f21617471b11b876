package org.isopleth.report.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.isopleth.analysis.inference.FitQuality;
import org.isopleth.analysis.inference.RunEvidence;
import org.isopleth.core.Numbers;
import org.isopleth.report.Explanation;
import org.isopleth.report.NamedValue;
import org.isopleth.samples.Evidence;

/** The "Why?" of each figure in a comparison of models. */
final class ModelExplanations {
    private ModelExplanations() {}

    static List<Explanation> of(ModelComparison models) {
        List<Explanation> all = new ArrayList<>();
        List<ModelRow> rows = models.rows();
        if (rows.stream().anyMatch(row -> row.evidence().estimate().isPresent())) {
            all.add(ofChain(rows));
        }
        if (rows.stream()
                .anyMatch(
                        row -> row.evidence().method().orElse(RunEvidence.Method.CHAIN) != RunEvidence.Method.CHAIN)) {
            all.add(ofNested(rows));
        }
        if (rows.stream().filter(row -> row.bayesFactor().reason().isEmpty()).count() > 1) {
            all.add(ofBayesFactor());
        }
        if (rows.stream().anyMatch(row -> row.fit().isPresent())) {
            all.add(ofBestFit(rows));
            all.add(ofCriteria(rows));
        }
        return all;
    }

    private static List<NamedValue> facts(List<ModelRow> rows, Function<ModelRow, Optional<String>> fact) {
        return rows.stream()
                .flatMap(row -> fact.apply(row).map(text -> new NamedValue(row.name(), text)).stream())
                .toList();
    }

    private static Explanation ofChain(List<ModelRow> rows) {
        return new Explanation(
                "ln Z from samples",
                "The evidence Z is the integral of likelihood × prior, which is the P that the files hold. For any normalised"
                        + " density q that lies inside the posterior, the samples' average of q/P is 1/Z (arXiv:2111.12720). A"
                        + " q that follows the curves, edges and peaks of the posterior is learned on one third of the samples,"
                        + " and averaged over another. The error is from the scatter of blocks of rows.",
                "The chains have converged, and the files hold every sampled parameter. ln P has all the constants of the"
                        + " likelihood and the prior, or lacks only the volume of flat priors.",
                "A peak that the chains never found is missing from Z. A wrong idea of what ln P includes shifts ln Z, and"
                        + " no test can see that. Missing parameters, derived ones that are not marked, and a column that is"
                        + " not ln P are tested for, and then no number is given.",
                facts(
                        rows,
                        row -> row.evidence()
                                .estimate()
                                .map(found -> "q has " + Numbers.count(found.components(), "part")
                                        + ", and the error is from " + Numbers.count(found.blocks(), "block")
                                        + (Double.isNaN(found.paretoK())
                                                ? ""
                                                : String.format(
                                                        Locale.ROOT,
                                                        ". The tail of q/P has a Pareto k of %.2f",
                                                        found.paretoK()))
                                        + ". "
                                        + row.evidence()
                                                .normalisation()
                                                .orElseThrow()
                                                .assumption())));
    }

    private static Explanation ofNested(List<ModelRow> rows) {
        return new Explanation(
                "ln Z of a nested run",
                "A nested sampler adds up likelihood × prior volume as it closes in on the peak. Its own ln Z and error are"
                        + " used if the files state them. Otherwise both are computed from the dead points.",
                "Each new live point was drawn evenly from the prior inside the current contour, and the run has finished.",
                "Too few steps for each new point, or a peak that no live point found. The insertion test shows the first.",
                facts(
                        rows,
                        row -> row.nested()
                                .map(found -> "The dead points give "
                                        + new Evidence(found.logEvidence(), found.logEvidenceError()).inWords()
                                        + ".")));
    }

    private static Explanation ofBayesFactor() {
        return new Explanation(
                "Bayes factor",
                "B is the ratio of two evidences: the factor by which the data change the odds of one model against the other."
                        + " An |ln B| below 1 is inconclusive. From 1 it is called weak, from 2.5 moderate and from 5 strong"
                        + " (arXiv:0803.4089). The errors of the two ln Z add in quadrature.",
                "Both runs are of the same data, with the same constants in the likelihood. Each prior has a good"
                        + " justification.",
                "The width of a prior. If a well-measured extra parameter gets a flat prior ten times as wide, its limits stay"
                        + " as they are, but ln B falls by 2.3.",
                List.of());
    }

    private static Explanation ofBestFit(List<ModelRow> rows) {
        return new Explanation(
                "Best χ²",
                "χ² is −2 ln L, without the prior. It is taken from a minimiser's file if the run has one, and else from the"
                        + " best sample. Δχ² is the difference from the reference model, so a negative one is a better fit.",
                "The best sample lies near the minimum. Its distance is estimated as for a Gaussian, and gives the error of Δχ².",
                "Many parameters. With 27, the best of 100,000 rows still lies about 6 above the minimum. A minimiser of the"
                        + " posterior also stops short of the best likelihood if the priors are not flat.",
                facts(rows, row -> row.fit().map(FitQuality::basis)));
    }

    private static Explanation ofCriteria(List<ModelRow> rows) {
        return new Explanation(
                "AIC and DIC",
                "Both add a penalty for free parameters to χ², and the model with the lower value is preferred. AIC"
                        + " is the best χ² + 2k, where k counts"
                        + " the sampled parameters. DIC is the mean χ² + p, where p = var(χ²)/2 counts those that the data constrain.",
                "The posterior is close to a Gaussian, and there are many more data points than parameters. Neither depends on"
                        + " how wide a flat prior is.",
                "Several peaks, or a parameter on its bound. AIC counts a parameter in full even if the data say nothing of it,"
                        + " and it inherits the error of the best χ².",
                facts(
                        rows,
                        row -> row.fit()
                                .map(fit -> String.format(
                                        Locale.ROOT,
                                        "k = %d, p = %.1f, mean χ² = %.1f",
                                        fit.parameters(),
                                        fit.dimensionality(),
                                        fit.meanChiSquared()))));
    }
}
