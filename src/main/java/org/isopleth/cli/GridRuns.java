package org.isopleth.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BadInputException;
import org.isopleth.core.WordFilter;
import org.isopleth.formats.FoundRun;
import org.isopleth.formats.RunCollection;
import org.isopleth.formats.Runs;
import org.isopleth.samples.Run;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.table.PathTitles;
import org.isopleth.spec.table.TableSpec;

/** The runs that a table's command line names, singly or by their folders and archives. */
final class GridRuns implements AutoCloseable {
    private static final Pattern DIGITS = Pattern.compile("\\d+");
    private static final int PADDED_DIGITS = 12;

    private final WordFilter filter;
    private final List<RunCollection> collections = new ArrayList<>();
    private final List<String> sources = new ArrayList<>();
    private final Map<String, Member> members = new HashMap<>();
    private final List<String> skipped = new ArrayList<>();

    private record Member(RunCollection collection, String id) {}

    GridRuns(WordFilter filter) {
        this.filter = filter;
    }

    void add(String root, boolean meansAllItsRuns) {
        if (meansAllItsRuns) {
            addAllUnder(Arguments.path(root));
        } else {
            sources.add(root);
        }
        TableSpec.requireRoomFor(sources.size());
    }

    /** Plain tables beside samplers' own files are most often their data or their summaries. */
    private void addAllUnder(Path folder) {
        RunCollection collection = RunCollection.open(folder);
        collections.add(collection);
        Runs.Contents contents = collection.contents();
        if (contents.runs().isEmpty()) {
            throw Runs.nothingFound(folder);
        }
        skipped.addAll(contents.skipped());
        boolean allPlain = contents.runs().stream().allMatch(FoundRun::isPlain);
        List<FoundRun> wanted =
                contents.runs().stream().filter(run -> filter.matches(run.id())).toList();
        if (wanted.isEmpty()) {
            throw new BadInputException("No run under " + folder + " passes the filter.");
        }
        for (FoundRun run :
                wanted.stream().sorted(Comparator.comparing(GridRuns::sortKey)).toList()) {
            String source = folder.toString().replace(File.separatorChar, '/') + "/" + run.id();
            if (run.isPlain() && !allPlain) {
                skipped.add(source + " is only a table. Name it if it holds samples.");
            } else {
                sources.add(source);
                members.put(source, new Member(collection, run.id()));
            }
        }
    }

    /** Puts run2 before run10. */
    private static String sortKey(FoundRun run) {
        return DIGITS.matcher(run.id())
                .replaceAll(number ->
                        "0".repeat(Math.max(0, PADDED_DIGITS - number.group().length())) + number.group());
    }

    List<String> skipped() {
        return skipped;
    }

    /** Returns the runs, labelled by their paths: within their folder if there is only one. */
    List<DatasetSpec> datasets(boolean inOneFolder) {
        List<String> titles = PathTitles.of(sources.stream()
                .map(source -> inOneFolder && members.get(source) != null
                        ? members.get(source).id()
                        : source)
                .toList());
        return IntStream.range(0, sources.size())
                .mapToObj(index -> DatasetSpec.of(sources.get(index)).with(DatasetOptions.LABEL, titles.get(index)))
                .toList();
    }

    Run read(String source, Settings settings) {
        Member member = members.get(source);
        return member == null
                ? RunOpener.read(source, settings)
                : Runs.requireNoObjection(member.collection().read(member.id(), settings.corrections()));
    }

    @Override
    public void close() {
        collections.forEach(RunCollection::close);
    }
}
