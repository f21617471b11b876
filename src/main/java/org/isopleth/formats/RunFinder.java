package org.isopleth.formats;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.isopleth.samples.BadInputException;
import org.jspecify.annotations.Nullable;

/** Groups the files of one listing into runs, by their names, their companions and their first lines. */
final class RunFinder {
    private static final Pattern NUMBERED = Pattern.compile("(.*[^/])([_.])(\\d{1,18})");

    /** Files that lie beside samples. Some are tables of numbers, yet none is a run. */
    private static final Set<String> SIDE_EXTENSIONS =
            Set.of(("paramnames ranges ini yaml yml json param inputparams likelihoods log err"
                            + " covmat corr minimum bestfit best_fit theory_cl minimum_cl checkpoint chk progress locked dill_pickle logz stats"
                            + " margestats likestats converge converge_stat pca py ipynb sh md tex html")
                    .split(" "));

    private final Listing listing;
    private final List<Candidate> runs = new ArrayList<>();
    private final Map<String, String> refusals;

    /** Adds to {@code refusals} a sentence for each file that is no run, under its name. */
    RunFinder(Listing listing, Map<String, String> refusals) {
        this.listing = listing;
        this.refusals = refusals;
    }

    /** @param separator what stands before the chain number; empty for a single file */
    private record Group(String root, String separator) {}

    static boolean isSideFile(InputFile file) {
        return SIDE_EXTENSIONS.contains(file.extension())
                || file.plainName().endsWith(".minimum.txt")
                || file.plainName().endsWith(".bestfit.txt");
    }

    List<Candidate> findAmong(List<InputFile> files) {
        Map<Group, List<InputFile>> groups = new LinkedHashMap<>();
        for (InputFile file : files) {
            if (file.extension().equals("txt") && !isSideFile(file)) {
                groups.computeIfAbsent(groupOf(file), group -> new ArrayList<>())
                        .add(file);
            } else {
                considerAlone(file);
            }
        }
        groups.forEach(this::considerGroup);
        return withUniqueIds();
    }

    private Group groupOf(InputFile file) {
        Matcher numbered = NUMBERED.matcher(file.stem());
        // A root may itself end in a number.
        return numbered.matches() && !isDescribed(file.stem())
                ? new Group(numbered.group(1), numbered.group(2))
                : new Group(file.stem(), "");
    }

    private boolean isDescribed(String root) {
        return listing.has(root + ".paramnames") || CobayaReader.yamlOf(root, listing) != null;
    }

    private static long chainNumber(InputFile file) {
        Matcher numbered = NUMBERED.matcher(file.stem());
        return numbered.matches() ? Long.parseLong(numbered.group(3)) : 0;
    }

    /** The files stand or fall together, lest a run lose a damaged chain without a word. */
    private void considerGroup(Group group, List<InputFile> chains) {
        chains.sort(Comparator.comparingLong(RunFinder::chainNumber));
        try {
            for (InputFile chain : chains) {
                ForeignFiles.refuseOtherSampler(chain, listing);
            }
            RunReader reader = chainReader(group, chains);
            if (reader == null) {
                chains.forEach(this::considerAlone);
            } else {
                runs.add(new Candidate(group.root(), group.root(), reader, List.of()));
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
                return new CobayaReader(root, chains, yaml, MinimumFile.of(root, listing));
            }
        }
        return hasNames || chains.stream().anyMatch(RunFinder::isBareChain)
                ? GetDistReader.of(root, chains, listing)
                : null;
    }

    private static boolean isBareChain(InputFile file) {
        try {
            TableLayout layout = TableLayout.of(file);
            return layout.header() == TableLayout.Header.NONE
                    && Character.isWhitespace(layout.delimiter())
                    && layout.names().size() > ChainFiles.LEADING_COLUMNS;
        } catch (BadInputException noTable) {
            return false;
        }
    }

    private void considerAlone(InputFile file) {
        try {
            ForeignFiles.refuseOtherSampler(file, listing);
            if (isSideFile(file)) {
                refusals.put(
                        file.name(),
                        file.name() + " is not a file of samples. If it describes a run, add that run's chain files.");
            } else {
                runs.add(new Candidate(
                        file.name(), file.stem(), new TableReader(file, TableLayout.of(file)), List.of()));
            }
        } catch (BadInputException refusal) {
            refuse(file, refusal);
        }
    }

    private void refuse(InputFile file, BadInputException refusal) {
        refusals.put(file.name(), String.valueOf(refusal.getMessage()));
    }

    /** Where runs share a root, as {@code a_1.txt} and {@code a.txt} do, each goes by its first file. */
    private List<Candidate> withUniqueIds() {
        Map<String, Long> uses = runs.stream().collect(Collectors.groupingBy(Candidate::id, Collectors.counting()));
        List<Candidate> unique = new ArrayList<>();
        for (Candidate run : runs) {
            String id = uses.getOrDefault(run.id(), 1L) > 1
                    ? run.reader().files().get(0).name()
                    : run.id();
            unique.add(new Candidate(id, run.root(), run.reader(), leftOutOf(run)));
        }
        return unique;
    }

    private List<String> leftOutOf(Candidate run) {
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
}
