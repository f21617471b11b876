package org.isopleth.formats.array;

import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isopleth.core.Numbers;
import org.isopleth.formats.io.NumberParser;
import org.isopleth.formats.parsed.EnsembleSamplers;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.samples.Run;
import org.isopleth.samples.SamplerKind;

/** What is known about the plain HDF5 arrays of zeus, la_forge and UltraNest, beyond their names and shapes. */
record SamplerArrays(Hdf5Rule.OpenFile open, Group top) {
    /** A prior of enterprise, as la_forge lists it: {@code name:Uniform(pmin=0, pmax=7)}. */
    private static final Pattern PRIOR =
            Pattern.compile("(.+):\\w+\\(.*\\bpmin=([^,()]+), *pmax=([^,()]+).*\\)(\\[\\d+])?");

    /** Returns the user's corrections. For zeus they also say that the second axis counts the walkers. */
    ReadingCorrections corrections() {
        ReadingCorrections given = open.corrections();
        if (!isZeus() || given.chainCount().isPresent()) {
            return given;
        }
        return given.with(ReadingCorrections.CHAINS, String.valueOf(shapeOf("samples")[1]));
    }

    /** zeus appends steps to two arrays, so their first axes have no limit. */
    private boolean isZeus() {
        return Hdf5.datasetsOf(top).size() == 2
                && shapeOf("samples").length == 3
                && Hdf5.dataset(top, "logprob")
                        .filter(array ->
                                array.getDimensions().length == 2 && array.getMaxSize()[0] != array.getDimensions()[0])
                        .isPresent();
    }

    private boolean isLaForge() {
        return shapeOf("chain").length == 2
                && shapeOf("params").length == 1
                && Hdf5.group(top, "metadata").isPresent();
    }

    private boolean isPointStore() {
        return top.getAttribute("ncalls") != null && shapeOf("points").length == 2;
    }

    private int[] shapeOf(String name) {
        return Hdf5.dataset(top, name).map(Dataset::getDimensions).orElse(new int[0]);
    }

    /** Gives the parameters the bounds that la_forge lists. */
    void describe(NamedArrays arrays) {
        priors().forEach(prior -> arrays.setBounds(
                Pattern.quote(prior.group(1)) + (prior.group(4) == null ? "" : "_\\d+"),
                NumberParser.valueOf(prior.group(2).strip()),
                NumberParser.valueOf(prior.group(3).strip())));
    }

    private List<Matcher> priors() {
        return Hdf5.dataset(top, "priors").filter(list -> isLaForge()).map(Hdf5::texts).orElse(List.of()).stream()
                .map(line -> PRIOR.matcher(line.strip()))
                .filter(Matcher::matches)
                .toList();
    }

    ParsedRun completed(ParsedRun parsed) {
        if (isZeus()) {
            open.warnings().add(EnsembleSamplers.DEPENDENT_WALKERS);
            if (shapeOf("samples")[0] < shapeOf("samples")[1]) {
                parsed.revised("The steps and the walkers of this zeus run were swapped, and are now in order.");
            }
            return parsed.sampler(SamplerKind.MCMC).burnIn(EnsembleSamplers.BURN_IN);
        }
        if (isPointStore()) {
            return parsed.noPosterior(open.file().name() + " is UltraNest's store of every point that it tried, which"
                    + " has no weights and is not a sample of the posterior. Open chains/weighted_post.txt of that"
                    + " run.");
        }
        return isLaForge() ? withStoredBurnIn(parsed) : parsed;
    }

    private ParsedRun withStoredBurnIn(ParsedRun parsed) {
        double burn = Hdf5.group(top, "metadata")
                .flatMap(metadata -> Hdf5.dataset(metadata, "burn"))
                .map(Hdf5::number)
                .orElse(Double.NaN);
        double share = burn / shapeOf("chain")[0];
        if (share > 0 && share < 1) {
            parsed.burnIn(Run.StoredBurnIn.advising(new Run.BurnInAdvice(
                    Math.ceil(100 * share) / 100,
                    List.of((int) burn),
                    "The file gives its first " + Numbers.count((long) burn, "row") + " as burn-in.")));
        }
        if (!priors().isEmpty()) {
            parsed.revised("The bounds of the priors in the file are now used.");
        }
        return parsed.sampler(SamplerKind.MCMC);
    }
}
