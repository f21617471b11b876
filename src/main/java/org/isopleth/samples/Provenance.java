package org.isopleth.samples;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.isopleth.core.Numbers;

/**
 * A record of how the files of a run were read, and of what they hold besides the samples.
 *
 * @param files the files that held rows, in the order of the chains
 * @param columns all their columns, including those that are not parameters
 * @param evidences the sampler's estimates of the evidence, with the main one first
 * @param warmUpRows how many rows were left out because the sampler marks them as warm-up
 * @param notes facts about the reading that call for no action
 * @param revisions the ways in which this reading differs from that of the first release. The page shows them for a
 *     dataset that was stored then
 * @param temperature T, if the rows sample the posterior to the power 1/T
 * @param convention what the files themselves say that their ln P includes
 */
public record Provenance(
        List<String> files,
        List<Column> columns,
        List<Evidence> evidences,
        OptionalInt divergences,
        Trajectories trajectories,
        long warmUpRows,
        List<String> notes,
        List<String> revisions,
        Optional<Objection> objection,
        List<Hint> hints,
        double temperature,
        StatedPriors priors,
        PosteriorConvention convention,
        Choices choices) {
    public static final Provenance NONE = new Provenance(
            List.of(),
            List.of(),
            List.of(),
            OptionalInt.empty(),
            Trajectories.NONE,
            0,
            List.of(),
            List.of(),
            Optional.empty(),
            List.of(),
            1,
            StatedPriors.NONE,
            PosteriorConvention.AUTO,
            Choices.NONE);

    /**
     * One column of the files.
     *
     * @param first its first few values, by which a user can recognise a column that has no name
     */
    public record Column(String name, ColumnRole role, List<Double> first) {}

    /**
     * The other ways in which the files could be read.
     *
     * @param parts the groups or arrays that could hold the samples, the one in use first
     * @param transposed present for a matrix: whether its samples were taken to be its columns
     */
    public record Choices(List<String> formats, List<String> parts, Optional<Boolean> transposed) {
        static final Choices NONE = new Choices(List.of(), List.of(), Optional.empty());
    }

    /** Returns a phrase such as "weights from “w”" or "equal weights". */
    public String weightsInWords() {
        List<String> names = columns.stream()
                .filter(column -> column.role().isWeight())
                .map(column -> column.role() == ColumnRole.WEIGHT ? column.name() : "exp(" + column.name() + ")")
                .toList();
        return names.isEmpty() ? "equal weights" : "weights from “" + String.join(" × ", names) + "”";
    }

    /** Returns the sampler's main estimate of the evidence. */
    public Optional<Evidence> evidence() {
        return evidences.stream().findFirst();
    }

    public Provenance withoutEvidence() {
        return withEvidences(List.of());
    }

    public Provenance withEvidences(List<Evidence> others) {
        return with(others, divergences, temperature, convention);
    }

    /** Returns the provenance with the count of divergences among the rows that are in use. */
    public Provenance withDivergences(int count) {
        return with(evidences, OptionalInt.of(count), temperature, convention);
    }

    /** Returns the provenance of the same rows, cooled by this factor. They no longer have the sampler's evidence. */
    public Provenance cooledBy(double cool) {
        return cool == 1 ? this : with(List.of(), divergences, temperature / cool, convention);
    }

    public Provenance withConvention(PosteriorConvention stated) {
        return with(evidences, divergences, temperature, stated);
    }

    public boolean has(ColumnRole role) {
        return columns.stream().anyMatch(column -> column.role() == role);
    }

    private Provenance with(
            List<Evidence> newEvidences,
            OptionalInt newDivergences,
            double newTemperature,
            PosteriorConvention newConvention) {
        return new Provenance(
                files,
                columns,
                newEvidences,
                newDivergences,
                trajectories,
                warmUpRows,
                notes,
                revisions,
                objection,
                hints,
                newTemperature,
                priors,
                newConvention,
                choices);
    }

    /** Returns the evidence and the divergences, as short phrases, if the sampler gives them. */
    public List<String> samplerFacts() {
        return Stream.concat(
                        evidences.stream().map(Evidence::inWords),
                        divergences.stream().mapToObj(count -> Numbers.count(count, "divergence")))
                .toList();
    }
}
