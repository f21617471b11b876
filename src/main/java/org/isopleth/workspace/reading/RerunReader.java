package org.isopleth.workspace.reading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.inference.Attempt;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.NameLists;
import org.isopleth.core.Numbers;
import org.isopleth.formats.FoundRun;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Provenance;
import org.isopleth.samples.Run;
import org.isopleth.samples.Samples;
import org.isopleth.workspace.model.Rerun;
import org.isopleth.workspace.model.StoredDataset;

/** Compares an uploaded run with the dataset whose new chains it may be. It checks no rights. */
public record RerunReader(StoredSamples samples) {

    /** The dataset's corrections are kept only if the new files have the same format and columns when they are read so. */
    public Rerun compare(FoundRun found, StoredDataset.Place place, StoredDataset dataset) {
        Optional<Analysis> old = read(dataset.place(), dataset.corrections());
        Map<String, String> carried = new HashMap<>(dataset.corrections().given());
        carried.putAll(found.corrections().given());
        FoundRun corrected = found.with(new ReadingCorrections(carried));
        boolean fits = corrected.equals(found)
                || old.flatMap(before -> read(place, corrected.corrections())
                                .filter(after -> haveSameLayout(before.run(), after.run())))
                        .isPresent();
        FoundRun run = fits ? corrected : found;
        Optional<Analysis> now = read(place, run.corrections());
        List<String> cautions = new ArrayList<>();
        if (!corrected.equals(found)) {
            String corrections = " the corrections of the old chains ("
                    + dataset.corrections().inWords() + ")";
            cautions.add(
                    fits
                            ? "The new chains are read with" + corrections + ". Check that those still apply."
                            : "The new files have another layout, so they are read without" + corrections
                                    + ". Check how they were understood.");
        }
        boolean isUnchanged = old.isPresent() && now.isPresent() && areSame(old.get(), now.get());
        List<String> lost = old.stream()
                .flatMap(before -> before.parameters().stream())
                .map(Parameter::name)
                .filter(name -> now.filter(after -> !after.varies(name)).isPresent())
                .toList();
        if (!lost.isEmpty()) {
            List<String> gained = now.stream()
                    .flatMap(after -> after.parameters().stream())
                    .map(Parameter::name)
                    .filter(name -> old.filter(before -> before.varies(name)).isEmpty())
                    .toList();
            cautions.add("The new chains do not vary " + NameLists.brief(lost) + "."
                    + (gained.isEmpty() ? "" : " They add " + NameLists.brief(gained) + "."));
        }
        old.ifPresent(before -> now.ifPresent(after -> cautions.addAll(otherLosses(before, after))));
        return new Rerun(
                run,
                dataset,
                isUnchanged,
                cautions.stream().map(text -> dataset.name() + ": " + text).toList());
    }

    /** A file that was left behind shows as fewer chains, or as bounds that are gone. */
    private static List<String> otherLosses(Analysis before, Analysis after) {
        List<String> losses = new ArrayList<>();
        int chains = after.run().samples().chains();
        if (chains < before.run().samples().chains()) {
            losses.add("There " + (chains == 1 ? "is " : "are ") + Numbers.count(chains, "chain")
                    + ", where there were " + before.run().samples().chains() + ". Check that no file is missing.");
        }
        List<String> unbounded = before.parameters().stream()
                .filter(old -> !old.bounds().equals(Bounds.NONE)
                        && after.varies(old.name())
                        && after.parameter(old.name()).bounds().equals(Bounds.NONE))
                .map(Parameter::name)
                .toList();
        if (!unbounded.isEmpty()) {
            losses.add(
                    "The new files give no bounds for " + NameLists.brief(unbounded)
                            + ", so an upper or lower limit may become two-sided. Check that the file of ranges is among them.");
        }
        return losses;
    }

    /** A run that cannot be read is reported when it is stored. */
    private Optional<Analysis> read(StoredDataset.Place place, ReadingCorrections corrections) {
        return Attempt.of(() -> samples.open(place, Settings.DEFAULTS.withAll(corrections.given())))
                .result();
    }

    private static boolean haveSameLayout(Run before, Run after) {
        return before.format().equals(after.format())
                && after.provenance().objection().isEmpty()
                && columnsOf(before).equals(columnsOf(after));
    }

    private static List<String> columnsOf(Run run) {
        return run.provenance().columns().stream().map(Provenance.Column::name).toList();
    }

    private static boolean areSame(Analysis before, Analysis after) {
        Samples old = before.run().samples();
        Samples now = after.run().samples();
        // A fingerprint leaves out ln P and where the chains start, on which χ², ln Z and the verdict depend.
        return old.rows() == now.rows()
                && old.sampler() == now.sampler()
                && Arrays.equals(old.chainStarts(), now.chainStarts())
                && Arrays.equals(old.minusLogPosterior(), now.minusLogPosterior())
                && contentOf(before).equals(contentOf(after));
    }

    /** Returns what the results depend on: the samples, and what the files beside them say. */
    private static List<Object> contentOf(Analysis analysis) {
        Run run = analysis.run();
        Provenance said = run.provenance();
        return List.of(
                analysis.fingerprint(),
                run.samples().parameters(),
                run.fixed(),
                run.burnIn(),
                run.minimum(),
                said.evidences(),
                said.temperature(),
                said.priors(),
                said.convention());
    }
}
