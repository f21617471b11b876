package org.isopleth.analysis.inference;

import java.util.List;
import java.util.Optional;
import org.isopleth.analysis.Analysis;

/** Finds the evidence of a run. */
public final class Evidences {
    private Evidences() {}

    public static RunEvidence of(Analysis run) {
        return run.context()
                .provenance()
                .evidence()
                .map(stated -> new RunEvidence(
                        Optional.of(RunEvidence.Method.SAMPLER),
                        stated.logZ(),
                        stated.error(),
                        Optional.empty(),
                        List.of()))
                .orElse(RunEvidence.missing("The files state no evidence."));
    }
}
