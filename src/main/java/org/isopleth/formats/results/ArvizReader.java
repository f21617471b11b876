package org.isopleth.formats.results;

import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.array.Hdf5;
import org.isopleth.formats.array.Hdf5Rule;
import org.isopleth.formats.array.NdArray;
import org.isopleth.formats.array.PartNames;
import org.isopleth.formats.array.SampleAxes;
import org.isopleth.formats.io.InputSizeLimits;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.parsed.ColumnNames;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.ParsedColumn;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.samples.ColumnRole;

/** Reads the groups of a netCDF file in which ArviZ keeps a run. */
public record ArvizReader(Hdf5Rule.OpenFile open, Group posterior) {
    public static final Format FORMAT = new Format(
            "arviz",
            "ArviZ netCDF",
            Format.Origin.SAMPLER,
            Format.Writing.REWRITTEN,
            Format.RowLayout.OTHER,
            Hdf5Rule.ofOneRun(ArvizReader::recognises, ArvizReader::read));

    /** Other programs also name groups posterior and prior, so the axes must be named or look like chains of draws. */
    private static boolean recognises(Group root) {
        Optional<Group> posterior = Hdf5.group(root, "posterior");
        if (posterior.isEmpty()) {
            return Hdf5.group(root, "warmup_posterior").isPresent()
                    || Hdf5.group(root, "prior")
                            .filter(ArvizReader::hasNamedAxes)
                            .isPresent();
        }
        List<Dataset> matrices = Hdf5.datasetsOf(posterior.get()).stream()
                .filter(array -> array.getDimensions().length > 1)
                .toList();
        return hasNamedAxes(posterior.get())
                || hasNamedAxes(root)
                || Hdf5.group(root, "sample_stats").isPresent()
                || (!matrices.isEmpty()
                        && matrices.stream()
                                .allMatch(array -> !PartNames.isUsual(array.getName())
                                        && array.getDimensions()[0] <= array.getDimensions()[1]));
    }

    private static boolean hasNamedAxes(Group group) {
        return Hdf5.datasetsOf(group).stream().anyMatch(Hdf5::isDimensionScale);
    }

    private static ParsedRun read(Hdf5Rule.OpenFile open) {
        Group posterior = Hdf5.group(open.root(), "posterior")
                .orElseThrow(() -> new BadInputException(
                        open.file().name() + " has ArviZ's groups, but none named posterior. Save it after sampling."));
        return new ArvizReader(open, posterior).parsed();
    }

    private ParsedRun parsed() {
        String file = open.file().name();
        var statistics = new ArvizStatistics(open.root(), posterior, open.hdf5());
        open.hdf5().expectPosterior(posterior, statistics.datasets());
        List<ArvizVariable> variables = ArvizVariable.allIn(open.root(), posterior);
        boolean hasChains = variables.stream().anyMatch(variable -> variable.axisNamed("chain") >= 0)
                || variables.stream().noneMatch(variable -> variable.axisNamed("draw") >= 0);
        List<ParsedColumn> columns = new ArrayList<>();
        List<String> skipped = new ArrayList<>();
        Set<String> revisions = new LinkedHashSet<>();
        SampleAxes axes = null;
        for (ArvizVariable variable : variables) {
            Optional<NdArray> draws = variable.draws(open.hdf5(), hasChains);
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
            open.warnings()
                    .add(file + ": these variables were skipped, as they are not numbers for each chain and draw: "
                            + ReaderMessages.quoteAll(skipped) + ".");
        }
        columns.addAll(statistics.columns(axes, hasChains));
        var likelihoods = new ArvizLikelihoods(open);
        columns.addAll(likelihoods.columns(axes, hasChains, columns.size()));
        long warmUp = Hdf5.group(open.root(), "warmup_posterior")
                .flatMap(group -> Hdf5.dataset(group, "draw"))
                .map(Dataset::getSize)
                .orElse(0L);
        var parsed = new ParsedRun(FORMAT, List.of(open.file()), columns, axes.chainLengths());
        revisions.forEach(parsed::revised);
        return statistics.completed(likelihoods.completed(parsed).warmUp(warmUp * axes.chains()));
    }

    /** Returns the columns of a variable, which its coordinates describe. */
    private List<ParsedColumn> described(
            NdArray array, SampleAxes axes, List<ArvizCoordinates> coordinates, Set<String> revisions) {
        if (coordinates.stream().anyMatch(ArvizCoordinates::goBeyondPlainWords)) {
            revisions.add("Labels now show coordinates that are numbers or dates, or that have accents or signs.");
        }
        List<ParsedColumn> columns = axes.columns(array, open.file().name());
        ColumnRole role = array.name().endsWith("__") ? ColumnNames.roleOf(array.name()) : ColumnRole.PARAMETER;
        return IntStream.range(0, columns.size())
                .mapToObj(index -> columns.get(index)
                        .described(element -> ArvizCoordinates.describe(
                                element, array.name(), coordinates, axes.indicesOf(array, index)))
                        .as(role))
                .toList();
    }
}
