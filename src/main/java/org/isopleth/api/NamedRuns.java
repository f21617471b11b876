package org.isopleth.api;

import java.util.List;
import java.util.stream.Collectors;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.formats.FoundRun;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.samples.NamePatterns;
import org.isopleth.workspace.ScannedUpload;
import org.isopleth.workspace.Uploads;
import org.jspecify.annotations.Nullable;

/** Finds the runs of an upload that a query names. */
final class NamedRuns {
    private static final int MAX_RUNS_NAMED = 20;

    private NamedRuns() {}

    static List<FoundRun> chosenIn(ScannedUpload scanned, String @Nullable [] run, ReadingCorrections corrections) {
        List<String> named = run == null ? List.of() : List.of(run);
        List<FoundRun> chosen = named.isEmpty()
                ? scanned.likely()
                : named.stream()
                        .flatMap(name -> named(scanned, name).stream())
                        .distinct()
                        .toList();
        if (chosen.isEmpty() || chosen.size() > Uploads.MAX_RUNS_AT_ONCE) {
            throw choiceIn(
                    scanned,
                    "Name from 1 to " + Uploads.MAX_RUNS_AT_ONCE + " runs, each with run=, or all with run=*.");
        }
        return chosen.stream().map(found -> found.with(corrections)).toList();
    }

    private static List<FoundRun> named(ScannedUpload scanned, String name) {
        List<FoundRun> matches = scanned.runs().stream()
                .filter(run -> run.id().equals(name) || run.id().endsWith("/" + name))
                .toList();
        if (matches.size() == 1) {
            return matches;
        }
        List<FoundRun> starred = ScannedUpload.ofSamplers(scanned.runs()).stream()
                .filter(run -> NamePatterns.isPattern(name) && NamePatterns.matches("*/" + name, "/" + run.id()))
                .toList();
        if (!starred.isEmpty()) {
            return starred;
        }
        List<FoundRun> atPath = scanned.runsAt(name);
        if (atPath.size() != 1) {
            throw choiceIn(scanned, name + " does not name one run.");
        }
        return atPath;
    }

    static BadInputException choiceIn(ScannedUpload scanned, String fault) {
        return new BadInputException(
                fault + " The file holds " + Numbers.count(scanned.runs().size(), "run") + ": "
                        + scanned.runs().stream()
                                .limit(MAX_RUNS_NAMED)
                                .map(FoundRun::id)
                                .collect(Collectors.joining(", ")));
    }
}
