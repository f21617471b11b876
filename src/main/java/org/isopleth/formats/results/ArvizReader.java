package org.isopleth.formats.results;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.array.NdArray;
import org.isopleth.formats.array.SampleAxes;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.InputSizeLimits;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.parsed.ColumnNames;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.ParsedColumn;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.samples.ColumnRole;

/** Makes a run of ArviZ's groups. */
record ArvizReader(
        InputFile source,
        ArvizGroups groups,
        ReadingCorrections corrections,
        HeapBudget budget,
        List<String> warnings) {
    /** Returns the run. The given function has the last change to its columns. */
    ParsedRun parsed(Format format, UnaryOperator<List<ParsedColumn>> change) {
        String file = source.name();
        var statistics = new ArvizStatistics(groups);
        List<ArvizVariable> variables = groups.variablesOf(ArvizGroups.POSTERIOR);
        budget.expect(
                Stream.concat(variables.stream(), statistics.inUse().stream())
                        .filter(ArvizVariable::mayHoldNumbers)
                        .map(ArvizVariable::size)
                        .reduce(HeapBudget.Size.NONE, HeapBudget.Size::beside),
                NdArray.COPIES);
        boolean hasChains = variables.stream().anyMatch(variable -> variable.axisNamed("chain") >= 0)
                || variables.stream().noneMatch(variable -> variable.axisNamed("draw") >= 0);
        List<ParsedColumn> columns = new ArrayList<>();
        List<String> skipped = new ArrayList<>();
        Set<String> revisions = new LinkedHashSet<>();
        SampleAxes axes = null;
        for (ArvizVariable variable : variables) {
            Optional<NdArray> draws = variable.draws(hasChains);
            axes = axes == null
                    ? draws.map(array -> SampleAxes.of(array, false)).orElse(null)
                    : axes;
            if (axes != null && draws.filter(axes::fit).isPresent()) {
                columns.addAll(described(draws.get(), axes, variable.coordinates(hasChains), revisions));
                InputSizeLimits.checkColumns(file, columns.size());
                if (hasChains && variable.axisNamed("chain") + variable.axisNamed("draw") > 1) {
                    revisions.add("Variables whose first axes are not the chain and the draw are no longer skipped.");
                }
            } else if (variable.rank() > 1) {
                skipped.add(variable.name());
            }
        }
        if (axes == null) {
            throw new BadInputException(file + ": the group posterior has no variable of numbers with the axes chain"
                    + " and draw. Unstack the samples, and save them again.");
        }
        if (!skipped.isEmpty()) {
            warnings.add(file + ": these variables were skipped, as they are not numbers for each chain and draw: "
                    + ReaderMessages.quoteAll(skipped) + ".");
        }
        columns.addAll(statistics.columns(axes, hasChains));
        var likelihoods = new ArvizLikelihoods(this);
        columns.addAll(likelihoods.columns(axes, hasChains, columns.size()));
        var parsed = new ParsedRun(format, List.of(source), change.apply(columns), axes.chainLengths());
        revisions.forEach(parsed::revised);
        return statistics.completed(likelihoods.completed(parsed).warmUp(groups.warmUpDraws() * axes.chains()));
    }

    /** Returns the columns of a variable, which its coordinates describe. */
    private List<ParsedColumn> described(
            NdArray array, SampleAxes axes, List<ArvizCoordinates> coordinates, Set<String> revisions) {
        if (coordinates.stream().anyMatch(ArvizCoordinates::goBeyondPlainWords)) {
            revisions.add("Labels now show coordinates that are numbers or dates, or that have accents or signs.");
        }
        List<ParsedColumn> columns = axes.columns(array, source.name());
        ColumnRole role = array.name().endsWith("__") ? ColumnNames.roleOf(array.name()) : ColumnRole.PARAMETER;
        return IntStream.range(0, columns.size())
                .mapToObj(index -> columns.get(index)
                        .described(element -> ArvizCoordinates.describe(
                                element, array.name(), coordinates, axes.indicesOf(array, index)))
                        .as(role))
                .toList();
    }
}
