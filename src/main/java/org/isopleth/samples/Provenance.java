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
 * @param warmUpRows how many rows were left out because the sampler marks them as warm-up
 * @param notes facts about the reading that call for no action
 */
public record Provenance(
        List<String> files,
        List<Column> columns,
        Optional<Evidence> evidence,
        OptionalInt divergences,
        long warmUpRows,
        List<String> notes,
        Choices choices) {
    public static final Provenance NONE =
            new Provenance(List.of(), List.of(), Optional.empty(), OptionalInt.empty(), 0, List.of(), Choices.NONE);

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

    public Provenance withoutEvidence() {
        return new Provenance(files, columns, Optional.empty(), divergences, warmUpRows, notes, choices);
    }

    /** Returns the evidence and the divergences, as short phrases, if the sampler gives them. */
    public List<String> samplerFacts() {
        return Stream.concat(
                        evidence.map(Evidence::inWords).stream(),
                        divergences.stream().mapToObj(count -> Numbers.count(count, "divergence")))
                .toList();
    }
}
