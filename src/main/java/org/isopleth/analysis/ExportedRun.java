package org.isopleth.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.PosteriorConvention;
import org.isopleth.samples.Run;
import org.isopleth.samples.Samples;

/** Makes the run that is written out when an analysis is exported: the selected rows, with the bounds in force. */
public final class ExportedRun {
    private ExportedRun() {}

    public static Run of(Analysis analysis) {
        Run run = analysis.run();
        Samples kept = analysis.samples().withoutBookkeeping();
        List<Parameter> parameters = kept.parameters().stream()
                .map(parameter -> analysis.varies(parameter.name()) ? analysis.parameter(parameter.name()) : parameter)
                .toList();

        double weightUnit = analysis.edited().selected().weightUnit();
        double[] weights =
                Arrays.stream(kept.weights()).map(weight -> weight * weightUnit).toArray();
        return new Run(
                run.name(),
                run.format(),
                kept.withColumns(parameters, kept.sharedColumns()).withWeights(weights, kept.minusLogPosterior()),
                analysis.fixed(),
                new Run.StoredBurnIn(run.burnIn().removed() || analysis.burnIn() > 0, 0),
                List.of(),
                Map.of(),
                Optional.empty(),
                analysis.context().provenance().withConvention(conventionOf(analysis)));
    }

    /** The files will not record an edit, so after one that changes the posterior they must not claim a convention. */
    private static PosteriorConvention conventionOf(Analysis analysis) {
        PosteriorConvention set = analysis.settings().convention();
        if (set != PosteriorConvention.AUTO) {
            return set;
        }
        return analysis.edited().outcomes().stream()
                        .anyMatch(step -> step.edit().kind().changesPosterior())
                ? PosteriorConvention.UNKNOWN
                : PosteriorConvention.of(analysis.run());
    }
}
