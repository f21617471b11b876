package org.isopleth.formats.results;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.isopleth.formats.array.ColumnTable;
import org.isopleth.formats.array.Hdf5Reader;
import org.isopleth.formats.array.PartNames;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.Evidence;
import org.isopleth.samples.Run;
import org.isopleth.samples.SamplerKind;

/**
 * Finds the analyses in a file of PESummary, whose tree is the same in HDF5 and in JSON. Each label has its samples,
 * priors and metadata below it. In old files the labels are below those instead.
 */
record PesummaryLayout(Tree tree) {
    private static final String POSTERIOR = "posterior_samples";
    private static final String CHAINS = "mcmc_chains";

    /** The nodes of a file, by their paths. An absent node has no children, no text and the number NaN. */
    interface Tree {
        List<String> children(String path);

        /** Returns whether the node is an array with fields, or has the children parameter_names and samples. */
        boolean isTable(String path);

        ColumnTable table(String path);

        String text(String path);

        double number(String path);
    }

    /** Returns the paths of the analyses. Samples of the priors lie elsewhere, and are never among them. */
    List<String> parts() {
        List<String> parts = new ArrayList<>();
        for (String label : tree.children("")) {
            if (label.equals(POSTERIOR)) {
                below(POSTERIOR)
                        .flatMap(path -> tree.isTable(path)
                                ? Stream.of(path)
                                : below(path).filter(tree::isTable))
                        .forEach(parts::add);
            } else if (tree.isTable(label + "/" + POSTERIOR)) {
                parts.add(label + "/" + POSTERIOR);
            } else if (below(label + "/" + CHAINS).anyMatch(tree::isTable)) {
                parts.add(label + "/" + CHAINS);
            }
        }
        return parts;
    }

    private Stream<String> below(String path) {
        return tree.children(path).stream().map(child -> path + "/" + child);
    }

    /** Returns the part that a setting names by its path or by its label alone. */
    static ReadingCorrections withFullPart(ReadingCorrections corrections, List<String> parts) {
        return parts.stream()
                .filter(part -> corrections.part().equals(Optional.of(PartNames.analysisOf(part))))
                .findFirst()
                .map(part -> corrections.with(ReadingCorrections.PART, part))
                .orElse(corrections);
    }

    /** Returns the path of a section of an analysis, such as its priors. */
    static String sectionOf(String part, String section) {
        String[] steps = part.split("/");
        return steps[0].equals(POSTERIOR) ? section + "/" + steps[1] : steps[0] + "/" + section;
    }

    ParsedRun parsed(String part, Format format, ReadingCorrections corrections, List<String> warnings) {
        boolean hasChains = part.endsWith("/" + CHAINS);
        ColumnTable table = hasChains
                ? ColumnTable.ofChains(below(part)
                        .filter(tree::isTable)
                        .sorted(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()))
                        .map(tree::table)
                        .toList())
                : tree.table(part);
        String priors = sectionOf(part, "priors") + "/analytic/";
        table.describe(column -> BilbyPrior.of(tree.text(priors + column.name()))
                .describeWithin(column.parameter(), "", column.values()));
        table.setRole(LalinferenceReader.PRIOR_VOLUME, ColumnRole.UNUSED);
        ParsedRun parsed = table.parsed(format, corrections, warnings)
                .evidence(evidenceOf(part))
                .priors(BilbyPrior.stated(
                        tree.children(sectionOf(part, "priors") + "/analytic").stream(),
                        name -> BilbyPrior.of(tree.text(priors + name))));
        if (format.equals(Hdf5Reader.FORMAT)
                && (evidenceOf(part).isPresent()
                        || !tree.children(sectionOf(part, "priors")).isEmpty())) {
            parsed.revised("The bounds of the priors and the evidence in the file are now read.");
        }
        return hasChains ? parsed.sampler(SamplerKind.MCMC) : parsed.burnIn(Run.StoredBurnIn.REMOVED);
    }

    private Optional<Evidence> evidenceOf(String part) {
        String sampler = sectionOf(part, "meta_data") + "/sampler/";
        return Stream.of("ln_evidence", "log_evidence")
                .flatMap(name ->
                        Evidence.ifKnown(tree.number(sampler + name), tree.number(sampler + name + "_error")).stream())
                .findFirst();
    }
}
