package org.isopleth.formats;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.array.NumpyReader;
import org.isopleth.formats.io.FileListing;
import org.isopleth.formats.io.FileNames;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.parsed.RunCandidate;
import org.isopleth.formats.parsed.RunReader;
import org.isopleth.formats.sampler.BilbyReader;
import org.isopleth.formats.sampler.CobayaReader;
import org.isopleth.formats.sampler.CodaReader;
import org.isopleth.formats.sampler.CosmosisReader;
import org.isopleth.formats.sampler.GetDistReader;
import org.isopleth.formats.sampler.Hdf5Reader;
import org.isopleth.formats.sampler.MinimumFile;
import org.isopleth.formats.sampler.MontePythonReader;
import org.isopleth.formats.sampler.NestedFiles;
import org.isopleth.formats.sampler.StanReader;
import org.isopleth.formats.sampler.TraceLogReader;
import org.isopleth.formats.sampler.UltraNestReader;
import org.isopleth.formats.table.TableLayout;
import org.isopleth.formats.table.TableReader;
import org.jspecify.annotations.Nullable;

/** Groups the files of one listing into runs, by their names, their companions and their first lines. */
final class RunFinder {
    private static final Pattern NUMBERED = Pattern.compile("(.*[^/])([_.])(\\d{1,18})");
    private static final Pattern NAMED_AS_CHAIN = Pattern.compile("(?i).*(chain|walker)s?[-_. ]?\\d+\\D*");

    /** Files that lie beside samples. Some are tables of numbers, yet none is a run. */
    private static final Set<String> SIDE_EXTENSIONS =
            Set.of(("paramnames ranges ini yaml yml json param inputparams likelihoods log err"
                            + " covmat corr minimum bestfit best_fit theory_cl minimum_cl checkpoint chk progress locked dill_pickle logz stats"
                            + " margestats likestats converge converge_stat pca py ipynb sh md tex html h_info v_info stan r bug ind"
                            + " t trees tre nex mcmc pstat lstat vstat tstat parts trprobs ckp ops xml state")
                    .split(" "));

    private final FileListing listing;
    private final List<RunCandidate> runs = new ArrayList<>();
    private final Set<String> claimed = new HashSet<>();
    private final Map<String, String> refusals;

    /** Adds to {@code refusals} a sentence for each file that is no run, under its name. */
    RunFinder(FileListing listing, Map<String, String> refusals) {
        this.listing = listing;
        this.refusals = refusals;
    }

    /** @param separator what stands before the chain number; empty for a single file */
    private record Group(String root, String separator) {}

    static boolean isSideFile(InputFile file) {
        return SIDE_EXTENSIONS.contains(file.extension())
                || file.name().endsWith("~")
                || file.plainName().endsWith(".minimum.txt")
                || file.plainName().endsWith(".bestfit.txt");
    }

    /** Many samplers write files that would pass for GetDist's, so they go first. The plain table comes last. */
    List<RunCandidate> findAmong(List<InputFile> files) {
        files.forEach(this::considerSamplers);
        Map<Group, List<InputFile>> groups = new LinkedHashMap<>();
        for (InputFile file : files) {
            if (isFree(file) && file.extension().equals("txt") && !isSideFile(file)) {
                groups.computeIfAbsent(groupOf(file), group -> new ArrayList<>())
                        .add(file);
            }
        }
        groups.forEach(this::considerGroup);
        files.forEach(this::considerTable);
        refusals.keySet().removeIf(claimed::contains);
        return withUniqueIds();
    }

    private boolean isFree(InputFile file) {
        return !claimed.contains(file.name())
                && !claimed.contains(file.plainName())
                && !refusals.containsKey(file.name());
    }

    private void accept(RunCandidate run) {
        runs.add(run);
        run.files().forEach(file -> claimed.add(file.name()));
        claimed.addAll(run.byProducts());
    }

    private void considerSamplers(InputFile file) {
        if (!isFree(file) || file.name().endsWith("~")) {
            return;
        }
        try {
            byContent(file)
                    .or(() -> MontePythonReader.recognise(file, listing))
                    .or(() -> UltraNestReader.recognise(file, listing))
                    .or(() -> NestedFiles.recognise(file, listing))
                    .or(() -> CodaReader.recognise(file, listing))
                    .ifPresent(this::accept);
        } catch (BadInputException refusal) {
            refuse(file, refusal);
        }
    }

    private Optional<RunCandidate> byContent(InputFile file) {
        return Optional.ofNullable(
                switch (listing.signatureOf(file)) {
                    case HDF5 -> RunCandidate.atFile(file.stem(), new Hdf5Reader(file));
                    case NUMPY -> RunCandidate.atFile(file.stem(), new NumpyReader(file));
                    case BILBY ->
                        RunCandidate.atFile(file.stem().replaceFirst("(?<=[^/])_result$", ""), new BilbyReader(file));
                    case STAN -> StanReader.recognise(file, listing);
                    case COSMOSIS -> CosmosisReader.recognise(file, listing);
                    case BEAST -> TraceLogReader.recogniseBeast(file, listing);
                    case MRBAYES -> TraceLogReader.recogniseMrBayes(file, listing);
                    case NONE -> null;
                });
    }

    private Group groupOf(InputFile file) {
        Matcher numbered = NUMBERED.matcher(file.stem());
        // A root may itself end in a number. If it has chains of its own, this file is not one of them.
        boolean isWholeRun = isDescribed(file.stem())
                && !listing.has(file.stem() + "_1.txt")
                && !listing.has(file.stem() + ".1.txt");
        return numbered.matches() && !isWholeRun
                ? new Group(numbered.group(1), numbered.group(2))
                : new Group(file.stem(), "");
    }

    private boolean isDescribed(String root) {
        return listing.has(root + ".paramnames") || CobayaReader.yamlOf(root, listing) != null;
    }

    /** The files stand or fall together, lest a run lose a damaged chain without a word. */
    private void considerGroup(Group group, List<InputFile> chains) {
        chains.sort(FileNames.IN_ORDER);
        try {
            RunReader reader = chainReader(group, chains);
            if (reader != null) {
                accept(RunCandidate.atRoot(group.root(), reader));
            }
        } catch (BadInputException refusal) {
            chains.forEach(chain -> refuse(chain, refusal));
        }
    }

    private @Nullable RunReader chainReader(Group group, List<InputFile> chains) {
        String root = group.root();
        InputFile yaml = CobayaReader.yamlOf(root, listing);
        boolean hasNames = listing.has(root + ".paramnames");
        if (yaml != null || !hasNames) {
            boolean namedAsCobaya =
                    yaml != null && !hasNames && group.separator().equals(".");
            if (namedAsCobaya
                    || chains.stream()
                            .anyMatch(chain -> !CobayaReader.header(chain).isEmpty())) {
                return new CobayaReader(
                        root, chains, yaml, MinimumFile.of(root, listing), listing.first(root + ".logz"));
            }
        }
        return hasNames || chains.stream().anyMatch(TableLayout::isBareChain)
                ? GetDistReader.of(root, chains, listing)
                : null;
    }

    private void considerTable(InputFile file) {
        if (!isFree(file)) {
            return;
        }
        if (isSideFile(file)) {
            refusals.put(
                    file.name(),
                    file.name() + " is not a file of samples. If it describes a run, add that run's chain files.");
            return;
        }
        try {
            TableLayout layout = TableLayout.of(file);
            List<InputFile> chains =
                    NAMED_AS_CHAIN.matcher(InputFile.lastPart(file.stem())).matches()
                            ? listing.beside(
                                    file,
                                    other -> isTwin(file, other) && isFree(other) && hasNames(other, layout.names()))
                            : List.of(file);
            RunCandidate run = RunCandidate.atFile(FileNames.commonRoot(chains), new TableReader(chains));
            accept(chains.size() == 1 ? run : run.withNotes(List.of(ReaderMessages.takenAsOneRun(chains))));
        } catch (BadInputException refusal) {
            refuse(file, refusal);
        }
    }

    private static boolean isTwin(InputFile file, InputFile other) {
        return FileNames.withoutLastNumber(other).equals(FileNames.withoutLastNumber(file));
    }

    private static boolean hasNames(InputFile table, List<String> names) {
        try {
            return TableLayout.of(table).names().equals(names);
        } catch (BadInputException noTable) {
            return false;
        }
    }

    private void refuse(InputFile file, BadInputException refusal) {
        refusals.put(file.name(), String.valueOf(refusal.getMessage()));
    }

    /** Where runs share a root, as {@code a_1.txt} and {@code a.txt} do, each goes by its first file. */
    private List<RunCandidate> withUniqueIds() {
        Map<String, Long> uses = runs.stream().collect(Collectors.groupingBy(RunCandidate::id, Collectors.counting()));
        Map<String, List<InputFile>> byPattern = listing.files().stream()
                .filter(file -> !claimed.contains(file.plainName()) || claimed.contains(file.name()))
                .collect(Collectors.groupingBy(FileNames::withoutLastNumber));
        return runs.stream()
                .map(run -> uses.getOrDefault(run.id(), 1L) > 1
                        ? run.withId(run.reader().chains().get(0).name())
                        : run)
                .map(run -> run.withNotes(leftOutOf(run)).withNotes(lostChainsOf(run, byPattern)))
                .toList();
    }

    private List<String> leftOutOf(RunCandidate run) {
        List<String> notes = new ArrayList<>();
        listing.passedOver().forEach((name, note) -> {
            if (name.startsWith(run.root() + ".") || name.startsWith(run.root() + "_")) {
                notes.add(note);
            }
        });
        String ranges = run.root() + ".ranges";
        if (listing.has(ranges) && !run.uses(ranges)) {
            notes.add(ranges + " was not used, as it applies only to GetDist chains. Set any bounds in it yourself.");
        }
        return notes;
    }

    /** Files that differ from its chains only by their number, and cannot be read: an empty chain, or a damaged one. */
    private List<String> lostChainsOf(RunCandidate run, Map<String, List<InputFile>> byPattern) {
        return byPattern
                .getOrDefault(FileNames.withoutLastNumber(run.reader().chains().get(0)), List.of())
                .stream()
                .filter(twin -> refusals.containsKey(twin.name()))
                .map(twin -> twin.name() + " is named like a chain of this run, but was skipped. "
                        + refusals.get(twin.name()))
                .toList();
    }
}
