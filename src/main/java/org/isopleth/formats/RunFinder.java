package org.isopleth.formats;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.io.FileListing;
import org.isopleth.formats.io.FileNames;
import org.isopleth.formats.io.FileStart;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.parsed.ChainGroup;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.RecognitionRule;
import org.isopleth.formats.parsed.RunCandidate;
import org.isopleth.formats.parsed.ScanContext;

/** Groups the files of one listing into runs, by their names, their companions and their first lines. */
final class RunFinder implements ScanContext {
    private static final Pattern NUMBERED = Pattern.compile("(.*[^/])([_.])(\\d{1,18})");

    /** The extensions of side files, which lie beside samples. Some are tables of numbers, but none is a run. */
    private static final Set<String> SIDE_EXTENSIONS =
            Set.of(("paramnames ranges ini yaml yml json param inputparams likelihoods log err"
                            + " covmat corr minimum bestfit best_fit theory_cl minimum_cl checkpoint chk progress locked dill_pickle logz stats"
                            + " margestats likestats converge converge_stat pca py ipynb sh md tex html h_info v_info stan r bug ind"
                            + " t trees tre nex mcmc pstat lstat vstat tstat parts trprobs ckp ops xml state")
                    .split(" "));

    private final FormatList formats;
    private final FileListing listing;
    private final Map<String, Optional<Signature>> signatures = new HashMap<>();
    private final List<RunCandidate> runs = new ArrayList<>();
    private final Set<String> claimed = new HashSet<>();
    private final Map<String, String> refusals;

    /** Adds to {@code refusals} a sentence for each file that is no run, under its name. */
    RunFinder(FormatList formats, FileListing listing, Map<String, String> refusals) {
        this.formats = formats;
        this.listing = listing;
        this.refusals = refusals;
    }

    /**
     * The key that the text chains of one run share.
     *
     * @param separator what stands before the chain number; empty for a single file
     */
    private record Group(String root, String separator) {}

    /** The first rule whose signature a file has, and the format of that rule. */
    private record Signature(Format format, RecognitionRule.ByContent rule) {}

    @Override
    public FileListing listing() {
        return listing;
    }

    @Override
    public boolean hasSignatureOf(Format format, InputFile file) {
        return signatureOf(file).filter(found -> found.format().equals(format)).isPresent();
    }

    @Override
    public <T extends RecognitionRule> List<T> rulesOf(Class<T> kind) {
        return formats.rulesOf(kind);
    }

    static boolean isSideFile(InputFile file) {
        return SIDE_EXTENSIONS.contains(file.extension())
                || file.name().endsWith("~")
                || file.plainName().endsWith(".minimum.txt")
                || file.plainName().endsWith(".bestfit.txt");
    }

    /**
     * Returns the runs among the files. Many samplers write files that look like GetDist's, so the rules for single
     * files go before those for groups of chains. The plain table comes last.
     */
    List<RunCandidate> findAmong(List<InputFile> files) {
        files.forEach(this::considerFile);
        Map<Group, List<InputFile>> groups = new LinkedHashMap<>();
        for (InputFile file : files) {
            if (isUnclaimed(file) && file.extension().equals("txt") && !isSideFile(file)) {
                groups.computeIfAbsent(groupOf(file), group -> new ArrayList<>())
                        .add(file);
            }
        }
        groups.forEach(this::considerGroup);
        files.forEach(this::considerLeftover);
        refusals.keySet().removeIf(claimed::contains);
        return withUniqueIds();
    }

    @Override
    public boolean isUnclaimed(InputFile file) {
        return !claimed.contains(file.name())
                && !claimed.contains(file.plainName())
                && !refusals.containsKey(file.name());
    }

    private void accept(RunCandidate run) {
        runs.add(run);
        run.files().forEach(file -> claimed.add(file.name()));
        claimed.addAll(run.byProducts());
    }

    private void considerFile(InputFile file) {
        if (!isUnclaimed(file) || file.name().endsWith("~")) {
            return;
        }
        try {
            signatureOf(file)
                    .map(found -> found.rule().runOf().apply(file, this))
                    .or(() -> first(
                            RecognitionRule.ByFileNames.class,
                            rule -> rule.runOf().apply(file, listing)))
                    .ifPresent(this::accept);
        } catch (BadInputException refusal) {
            refuse(file, refusal);
        }
    }

    private Optional<Signature> signatureOf(InputFile file) {
        return signatures.computeIfAbsent(
                file.name(), name -> FileStart.of(file).flatMap(this::signatureOf));
    }

    private Optional<Signature> signatureOf(FileStart start) {
        for (Format format : formats.formats()) {
            for (RecognitionRule.ByContent rule : format.rulesOf(RecognitionRule.ByContent.class)) {
                if (rule.hasSignature().test(start)) {
                    return Optional.of(new Signature(format, rule));
                }
            }
        }
        return Optional.empty();
    }

    /** Tries the rules of one kind in order, and returns the first result. */
    private <R extends RecognitionRule, T> Optional<T> first(Class<R> kind, Function<R, Optional<T>> attempt) {
        return rulesOf(kind).stream().map(attempt).flatMap(Optional::stream).findFirst();
    }

    private Group groupOf(InputFile file) {
        Matcher numbered = NUMBERED.matcher(file.stem());
        // A root may itself end in a number. If it has chains of its own, this file is not one of them.
        boolean isWholeRun = rulesOf(RecognitionRule.ByChainGroup.class).stream()
                        .anyMatch(rule -> rule.describesRoot().test(file.stem(), listing))
                && !listing.has(file.stem() + "_1.txt")
                && !listing.has(file.stem() + ".1.txt");
        return numbered.matches() && !isWholeRun
                ? new Group(numbered.group(1), numbered.group(2))
                : new Group(file.stem(), "");
    }

    /** Accepts or refuses the files as a whole, so that a run cannot silently lose a damaged chain. */
    private void considerGroup(Group group, List<InputFile> chains) {
        chains.sort(FileNames.IN_ORDER);
        try {
            var chainGroup = new ChainGroup(group.root(), group.separator(), chains);
            first(RecognitionRule.ByChainGroup.class, rule -> rule.readerOf().apply(chainGroup, listing))
                    .ifPresent(reader -> accept(RunCandidate.atRoot(group.root(), reader)));
        } catch (BadInputException refusal) {
            chains.forEach(chain -> refuse(chain, refusal));
        }
    }

    private void considerLeftover(InputFile file) {
        if (!isUnclaimed(file)) {
            return;
        }
        if (isSideFile(file)) {
            refusals.put(
                    file.name(),
                    file.name() + " is not a file of samples. If it describes a run, add that run's chain files."
                            + (file.extension().equals("json")
                                    ? " If it holds draws, put them under the key \"samples\"."
                                    : ""));
            return;
        }
        try {
            first(RecognitionRule.LastResort.class, rule -> rule.runOf().apply(file, this))
                    .ifPresent(this::accept);
        } catch (BadInputException refusal) {
            refuse(file, refusal);
        }
    }

    private void refuse(InputFile file, BadInputException refusal) {
        refusals.put(file.name(), String.valueOf(refusal.getMessage()));
    }

    /**
     * Returns the runs with their final ids and notes. Where runs share a root, as {@code a_1.txt} and {@code a.txt}
     * do, the id of each is its first file.
     */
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
        listing.skipped().forEach((name, note) -> {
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

    /**
     * Returns a warning for each file that is named like a chain of the run but cannot be read, such as an empty or
     * damaged one.
     */
    private List<String> lostChainsOf(RunCandidate run, Map<String, List<InputFile>> byPattern) {
        return byPattern
                .getOrDefault(FileNames.withoutLastNumber(run.reader().chains().get(0)), List.of())
                .stream()
                .filter(file -> refusals.containsKey(file.name()))
                .map(file -> file.name() + " is named like a chain of this run, but was skipped. "
                        + refusals.get(file.name()))
                .toList();
    }
}
