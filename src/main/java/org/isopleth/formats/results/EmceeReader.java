package org.isopleth.formats.results;

import io.jhdf.api.Group;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.array.Hdf5;
import org.isopleth.formats.array.Hdf5Rule;
import org.isopleth.formats.array.NdArray;
import org.isopleth.formats.array.PartNames;
import org.isopleth.formats.array.SampleAxes;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.InputSizeLimits;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.parsed.EnsembleSamplers;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.ParsedColumn;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.SamplerKind;

/** Reads the group of an HDF5 file in which emcee keeps a run. */
public record EmceeReader(InputFile file, Hdf5 hdf5, Group group) {
    public static final Format FORMAT = new Format(
            "emcee",
            "emcee HDF5",
            Format.Origin.SAMPLER,
            Format.Writing.REWRITTEN,
            Format.RowLayout.OTHER,
            Hdf5Rule.ofAnalyses(EmceeReader::partsOf, EmceeReader::read));

    private static final int MAX_DEPTH = 3;

    /** A file that has a group named posterior is left to the formats that keep their samples there. */
    private static List<String> partsOf(Group root) {
        return Hdf5.group(root, "posterior").isPresent()
                ? List.of()
                : ensemblesBelow(root).stream().map(Hdf5::pathOf).toList();
    }

    private static ParsedRun read(Hdf5Rule.OpenFile open, String part) {
        List<Group> ensembles = ensemblesBelow(open.root());
        Group ensemble =
                ensembles.get(ensembles.stream().map(Hdf5::pathOf).toList().indexOf(part));
        open.hdf5().expect(ensemble);
        ParsedRun parsed = new EmceeReader(open.file(), open.hdf5(), ensemble).parsed(open.warnings());
        boolean passesOverBurnIn = open.corrections().part().isEmpty()
                && !part.equals("mcmc")
                && !PartNames.isUnlikely(part)
                && ensembles.stream()
                        .anyMatch(other ->
                                other.getAddress() < ensemble.getAddress() && PartNames.isUnlikely(other.getName()));
        return passesOverBurnIn
                ? parsed.revised("The samples are now read from " + ReaderMessages.quote(part)
                        + ", and not from the group that holds the burn-in.")
                : parsed;
    }

    /** Returns the groups that hold a run, with emcee's default name first and a burn-in last. */
    private static List<Group> ensemblesBelow(Group root) {
        List<Group> found = new ArrayList<>();
        List<Group> level = List.of(root);
        for (int depth = 0; depth <= MAX_DEPTH; depth++) {
            level.stream()
                    .filter(group -> group.getAttribute("iteration") != null
                            && Hdf5.dataset(group, "chain").isPresent())
                    .forEach(found::add);
            level = level.stream()
                    .flatMap(group -> Hdf5.groupsOf(group).stream())
                    .limit(InputSizeLimits.FILES)
                    .toList();
        }
        found.sort(
                Comparator.<Group, Boolean>comparing(group -> !group.getName().equals("mcmc"))
                        .thenComparing(group -> PartNames.isUnlikely(group.getName())));
        return found;
    }

    private ParsedRun parsed(List<String> warnings) {
        double steps = Hdf5.numberAttribute(group, "iteration");
        if (!(steps >= 1)) {
            throw ReaderMessages.noRows(List.of(file));
        }
        NdArray chain = arrays("chain", (int) steps).stream()
                .filter(array -> array.rank() == 3)
                .findFirst()
                .orElseThrow(
                        () -> new BadInputException(
                                file.name()
                                        + ": the chain is not steps × walkers × parameters, or has fewer steps than the file says. Copy it again."));
        SampleAxes axes = SampleAxes.of(chain, true);
        List<ParsedColumn> columns = new ArrayList<>(axes.columns(chain, List.of(), file.name()));
        arrays("log_prob", axes.steps()).stream()
                .filter(axes::fit)
                .forEach(array ->
                        columns.add(axes.columns(array, file.name()).get(0).as(ColumnRole.LOG_POSTERIOR)));
        arrays("blobs", axes.steps()).stream()
                .filter(axes::fit)
                .flatMap(array -> axes.columns(array, file.name()).stream())
                .forEach(column -> columns.add(column.described(Parameter::asDerived)));
        warnings.add(EnsembleSamplers.DEPENDENT_WALKERS);
        return new ParsedRun(FORMAT, List.of(file), columns, axes.chainLengths())
                .sampler(SamplerKind.MCMC)
                .burnIn(EnsembleSamplers.BURN_IN);
    }

    /**
     * Returns the arrays of a dataset, cut to the steps taken. emcee allocates all the steps that were asked for, and
     * the rest are zeros.
     */
    private List<NdArray> arrays(String name, int steps) {
        return Hdf5.dataset(group, name).stream()
                .flatMap(dataset -> hdf5.numbers(dataset).stream())
                .filter(array -> array.shape()[0] >= steps)
                .map(array -> {
                    int[] shape = array.shape().clone();
                    shape[0] = steps;
                    int count = array.values().length / array.shape()[0] * steps;
                    return new NdArray(
                            array.name(),
                            shape,
                            count == array.values().length ? array.values() : Arrays.copyOf(array.values(), count));
                })
                .toList();
    }
}
