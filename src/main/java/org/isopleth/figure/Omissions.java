package org.isopleth.figure;

import java.util.ArrayList;
import java.util.List;
import org.isopleth.analysis.Posterior;
import org.isopleth.analysis.Warning;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.Look;
import org.isopleth.spec.Mark;
import org.isopleth.spec.OpenSpec;

/** What a spec asks for that its datasets cannot give, and that would otherwise be missing without a word. */
final class Omissions {
    private Omissions() {}

    static List<Warning> of(OpenSpec open) {
        FigureSpec spec = open.spec();
        List<Warning> warnings = new ArrayList<>();
        for (Mark mark : spec.marks()) {
            mark.parameters().stream()
                    .filter(name -> open.datasets().stream()
                            .noneMatch(run -> run.varies(name) || run.fixed().containsKey(name)))
                    .forEach(name -> warnings.add(Warning.about(name, "a mark names it, but no run has it.")));
        }
        for (int index : open.results()) {
            Posterior run = open.datasets().get(index);
            boolean sampled = spec.datasets().get(index).isSampled();
            if (spec.look().get(Look.BEST_FIT) && run.bestFit().isEmpty()) {
                warnings.add(
                        open.from(index, Warning.of("There is no best fit to mark: the run has no log-posterior.")));
            }
            if (spec.look().get(Look.MEAN_LIKELIHOOD)
                    && sampled
                    && open.parameters().stream()
                            .filter(run::varies)
                            .limit(1)
                            .anyMatch(name -> run.meanLikelihood(name).isEmpty())) {
                warnings.add(open.from(
                        index, Warning.of("There is no mean likelihood to draw: the run has no log-posterior.")));
            }
            if (spec.kind() == Look.Kind.SCATTER_3D && !sampled) {
                warnings.add(open.from(index, Warning.of("It has no samples, so it is not in the 3D scatter.")));
            }
        }
        return warnings;
    }
}
