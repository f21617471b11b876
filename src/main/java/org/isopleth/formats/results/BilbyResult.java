package org.isopleth.formats.results;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.JsonFiles;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.parsed.ColumnNames;
import org.isopleth.formats.parsed.DeadPointFinder;
import org.isopleth.formats.parsed.ParameterRules;
import org.isopleth.formats.parsed.ParsedColumn;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.DeadPoints;
import org.isopleth.samples.Evidence;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;
import org.isopleth.samples.SamplerKind;

/**
 * The content of a bilby result, from JSON or from HDF5.
 *
 * @param posterior the columns by name; one that is not of real numbers has no values
 * @param nested reads the nested samples in the same form
 */
record BilbyResult(
        InputFile file, JsonNode fields, Map<String, double[]> posterior, Supplier<Map<String, double[]>> nested) {
    /** The flag in the metadata of a result that has been reweighted. */
    static final String RESAMPLED = "reweighted_using_rejection_sampling";

    private static final String WEIGHTS = "weights";
    private static final Pattern CHAINS =
            Pattern.compile("(?i).*(mcmc|emcee|pymc|kombine|zeus|numpyro|nuts|hmc|eryn|flowmc).*");
    private static final Pattern PARTICLES = Pattern.compile("(?i).*(smc|pocomc|aspire).*");

    ParsedRun parsed(HeapBudget budget) {
        boolean hasPosterior = posterior.values().stream().anyMatch(values -> values.length > 0);
        Map<String, double[]> rows = hasPosterior ? posterior : nested.get();
        if (!hasPosterior && rows.getOrDefault(WEIGHTS, new double[0]).length == 0) {
            throw new BadInputException(
                    file.name() + " has no posterior samples as bilby writes them. Open the result of a finished run.");
        }
        boolean hasSpentWeights = hasPosterior && hasSpentWeights();
        List<ParsedColumn> columns = new ArrayList<>();
        List<String> skipped = new ArrayList<>();
        rows.forEach((name, values) -> {
            if (values.length == 0) {
                skipped.add(name);
                return;
            }
            if (!columns.isEmpty() && values.length != columns.get(0).values().length) {
                throw new BadInputException(file.name() + ": the posterior's columns "
                        + ReaderMessages.quoteAll(List.of(columns.get(0).name(), name))
                        + " differ in length. Write the result again.");
            }
            ParsedColumn column = column(name, columns.size(), values);
            columns.add(hasSpentWeights && name.equals(WEIGHTS) ? column.as(ColumnRole.UNUSED) : column);
        });
        ParsedRun parsed = new ParsedRun(
                        BilbyReader.FORMAT,
                        List.of(file),
                        columns,
                        columns.get(0).values().length)
                .priors(BilbyPrior.stated(fields.path("priors").propertyStream().map(Map.Entry::getKey), this::priorOf))
                .evidence(Evidence.ifKnown(
                        JsonFiles.number(fields.path("log_evidence")),
                        JsonFiles.number(fields.path("log_evidence_err"))));
        if (!skipped.isEmpty()) {
            parsed.note(
                    "These columns are not real numbers, and were skipped: " + ReaderMessages.quoteAll(skipped) + ".");
        }
        if (hasSpentWeights) {
            parsed.revised("The column weights is no longer used, because bilby has already resampled by it.");
        }
        List<String> bounded = columns.stream()
                .filter(column -> priorOf(column.name()).isIndirect()
                        && !column.parameter().bounds().equals(Bounds.NONE))
                .map(ParsedColumn::name)
                .toList();
        if (!bounded.isEmpty()) {
            parsed.revised("The bounds of these joint or conditional priors are now read in full: "
                    + ReaderMessages.quoteAll(bounded) + ".");
        }
        budget.ifPossible(
                        () -> deadPoints(hasPosterior ? nested.get() : rows),
                        failure -> parsed.note("The nested samples were not read. " + failure))
                .ifPresent(points -> parsed.deadPoints(points.shifted(noiseIn(points)), noiseIn(points)));
        return hasPosterior
                ? withSampler(parsed)
                : parsed.sampler(SamplerKind.NESTED)
                        .note("The result has no posterior, so its weighted nested samples were read.");
    }

    private Optional<DeadPoints> deadPoints(Map<String, double[]> table) {
        double[] weights = table.getOrDefault(WEIGHTS, new double[0]);
        double[] logLikelihoods = table.getOrDefault("log_likelihood", new double[0]);
        if (weights.length == 0
                || weights.length != logLikelihoods.length
                || fields.path(RESAMPLED).asBoolean()) {
            return Optional.empty();
        }
        Map<String, double[]> columns = new LinkedHashMap<>(table);
        columns.values().removeIf(values -> values.length != weights.length);
        columns.keySet().removeAll(List.of(WEIGHTS, "log_likelihood"));
        return DeadPointFinder.fromWeights(logLikelihoods, weights, columns);
    }

    /**
     * Returns what must be added to the sampler's ln L. bilby may sample the ratio of the likelihood to that of noise
     * alone, and adds the evidence of the noise afterwards.
     */
    private double noiseIn(DeadPoints points) {
        double noise = JsonFiles.number(fields.path("log_noise_evidence"));
        double gap = JsonFiles.number(fields.path("log_evidence")) - points.logEvidence();
        return Math.abs(gap - noise) < Math.abs(gap) ? noise : 0;
    }

    /** Reweighting can draw the posterior from the nested samples, whose weights then stay on the rows that are kept. */
    private boolean hasSpentWeights() {
        double[] weights = posterior.get(WEIGHTS);
        if (weights == null || !fields.path(RESAMPLED).asBoolean()) {
            return false;
        }
        double[] original = nested.get().getOrDefault(WEIGHTS, new double[0]).clone();
        Arrays.sort(original);
        return Arrays.stream(weights).allMatch(weight -> Arrays.binarySearch(original, weight) >= 0);
    }

    private BilbyPrior priorOf(String name) {
        return BilbyPrior.of(fields.path("priors").path(name));
    }

    private ParsedColumn column(String name, int number, double[] values) {
        List<String> sampled = JsonFiles.texts(fields.path("search_parameter_keys"));
        List<String> labels = JsonFiles.texts(fields.path("parameter_labels"));
        int index = sampled.indexOf(name);
        String label = index >= 0 && labels.size() == sampled.size() ? labels.get(index) : "";
        BilbyPrior prior = priorOf(name);
        Parameter named = ParameterRules.named(name, number);
        Parameter parameter =
                prior.isIndirect() ? prior.describeWithin(named, label, values) : prior.describe(named, label);
        ColumnRole role = index < 0 && name.matches("log_likelihood|log_prior|weights?")
                ? ColumnNames.roleOf(name)
                : ColumnRole.PARAMETER;
        return new ParsedColumn(index < 0 && !sampled.isEmpty() ? parameter.asDerived() : parameter, role, values);
    }

    /** bilby removes the burn-in of a chain. Most of its other samplers are nested ones. */
    private ParsedRun withSampler(ParsedRun parsed) {
        String sampler = fields.path("sampler").asText();
        boolean hasParticles = PARTICLES.matcher(sampler).matches();
        boolean isChain = !hasParticles && CHAINS.matcher(sampler).matches();
        SamplerKind kind = isChain ? SamplerKind.MCMC : hasParticles ? SamplerKind.UNCORRELATED : SamplerKind.NESTED;
        if (hasParticles || (isChain && !sampler.matches("(?i).*(mc|kombine|zeus).*"))) {
            parsed.revised(
                    "The rows of " + ReaderMessages.quote(sampler) + " are now taken as " + kind.inWords() + ".");
        }
        return parsed.sampler(kind).burnIn(new Run.StoredBurnIn(isChain, 0));
    }
}
