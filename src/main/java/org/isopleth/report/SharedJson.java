package org.isopleth.report;

import static org.isopleth.report.json.JsonTypes.INTEGER;
import static org.isopleth.report.json.JsonTypes.NUMBER;
import static org.isopleth.report.json.JsonTypes.TEXT;
import static org.isopleth.report.json.JsonTypes.TEXTS;
import static org.isopleth.report.json.JsonTypes.listOf;
import static org.isopleth.report.json.JsonTypes.orNull;

import java.util.List;
import org.isopleth.density.EstimateMethod;
import org.isopleth.edits.EditText;
import org.isopleth.edits.EditedRun;
import org.isopleth.report.json.JsonObjectType;
import org.isopleth.report.json.JsonType;
import org.isopleth.samples.Evidence;
import org.isopleth.samples.Provenance;

/** The parts of JSON that several reports have. */
final class SharedJson {
    /** The fields that hold what the sampler itself reported. */
    static final JsonObjectType<Provenance> SAMPLER_FACTS = JsonObjectType.<Provenance>object()
            .field(
                    "logEvidence",
                    NUMBER,
                    read -> read.evidence().map(Evidence::logZ).orElse(Double.NaN))
            .field(
                    "logEvidenceError",
                    NUMBER,
                    read -> read.evidence().map(Evidence::error).orElse(Double.NaN))
            .field(
                    "evidences",
                    listOf(JsonObjectType.<Evidence>object()
                            .field("method", TEXT, Evidence::method)
                            .field("logEvidence", NUMBER, Evidence::logZ)
                            .field("logEvidenceError", NUMBER, Evidence::error)),
                    Provenance::evidences)
            .field("temperature", NUMBER, Provenance::temperature)
            .field(
                    "divergences",
                    orNull(INTEGER),
                    read -> read.divergences().stream().boxed().findFirst());

    static final JsonType<List<? extends EditedRun.Outcome>> EDITS = listOf(JsonObjectType.<EditedRun.Outcome>object()
            .field("edit", TEXT, step -> EditText.of(step.edit()))
            .field("rows", INTEGER, EditedRun.Outcome::rows)
            .field("effectiveRows", NUMBER, EditedRun.Outcome::effectiveSamples)
            .field("probability", NUMBER, EditedRun.Outcome::probability)
            .field("paretoK", NUMBER, EditedRun.Outcome::paretoK));

    /** The fields that say how a density was estimated, and why. */
    static final JsonObjectType<EstimateMethod> ESTIMATE_METHOD = JsonObjectType.<EstimateMethod>object()
            .field("estimator", TEXT, EstimateMethod::id)
            .field(
                    "repairs",
                    TEXTS,
                    method -> method.repairs().stream()
                            .map(EstimateMethod.Repair::id)
                            .toList())
            .field("repairReason", orNull(TEXT), EstimateMethod::explanation);

    private SharedJson() {}
}
