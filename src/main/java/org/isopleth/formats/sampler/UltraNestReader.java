package org.isopleth.formats.sampler;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.io.CellSplitter;
import org.isopleth.formats.io.FileListing;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.JsonFiles;
import org.isopleth.formats.io.Preamble;
import org.isopleth.formats.parsed.ColumnNames;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.ParsedColumn;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.formats.parsed.RecognitionRule;
import org.isopleth.formats.parsed.RunCandidate;
import org.isopleth.formats.parsed.RunReader;
import org.isopleth.formats.table.TableFiles;
import org.isopleth.formats.table.TableLayout;
import org.isopleth.formats.table.TableScanner;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.Evidence;
import org.isopleth.samples.SamplerKind;
import org.jspecify.annotations.Nullable;

/** Reads the folder of an UltraNest run. */
public record UltraNestReader(InputFile posterior, @Nullable InputFile results) implements RunReader {
    /** UltraNest keeps the samples and the results of a run in two folders side by side. */
    private static final RecognitionRule.SiblingFile RESULTS =
            new RecognitionRule.SiblingFile("chains", "info", "results.json");

    public static final Format FORMAT = new Format(
            "ultranest",
            "UltraNest",
            Format.Origin.SAMPLER,
            Format.Writing.REWRITTEN,
            Format.RowLayout.TABLE,
            new RecognitionRule.ByFileNames(UltraNestReader::recognise),
            RESULTS);

    private static final String WEIGHTED = "weighted_post.txt";
    private static final String EQUAL = "equal_weighted_post.txt";
    private static final String UNIT_CUBE = "weighted_post_untransformed.txt";
    private static final List<String> LEADING_NAMES = List.of("weight", "logl");

    private static Optional<RunCandidate> recognise(InputFile file, FileListing listing) {
        if (!Set.of(WEIGHTED, EQUAL, UNIT_CUBE).contains(InputFile.lastPart(file.plainName()))) {
            return Optional.empty();
        }
        String folder = file.folder();
        InputFile posterior = listing.first(folder + WEIGHTED, folder + EQUAL);
        if (posterior == null) {
            throw new BadInputException(file.name() + " holds UltraNest's coordinates in the unit cube, and not the"
                    + " posterior. Open " + WEIGHTED + ".");
        }
        String top = folder.replaceFirst("(^|/)chains/$", "$1");
        var reader = new UltraNestReader(
                posterior,
                listing.first(top + "info/results.json", folder + "results.json", folder + RESULTS.pathFromChains()));
        Stream<String> beside = Stream.of(WEIGHTED, EQUAL, UNIT_CUBE, "run.txt", "post_summary.csv")
                .map(name -> folder + name);
        Stream<String> around = Stream.of("info/", "results/", "extra/", "plots/")
                .flatMap(other -> listing.in(top + other).stream())
                .map(InputFile::plainName);
        return Optional.of(RunCandidate.atFile(posterior.stem(), reader)
                .named(listing.nameOf(top))
                .withByProducts(Stream.concat(beside, around).toList()));
    }

    @Override
    public Format format() {
        return FORMAT;
    }

    @Override
    public List<InputFile> chains() {
        return List.of(posterior);
    }

    @Override
    public List<InputFile> companions() {
        return RunReader.present(results);
    }

    @Override
    public ParsedRun read(ReadingCorrections corrections, HeapBudget budget, List<String> warnings) {
        JsonNode summary = results == null ? JsonFiles.parse("{}", "") : JsonFiles.readCompanion(results);
        List<String> leading = posterior.plainName().endsWith(EQUAL) ? List.of() : LEADING_NAMES;
        TableLayout layout = layout(leading, JsonFiles.texts(summary.path("paramnames")));
        TableFiles table = TableFiles.read(
                chains(), file -> new TableScanner(file, layout, name -> ColumnRole.PARAMETER, true), budget, warnings);
        List<ParsedColumn> columns = new ArrayList<>(table.columns(warnings));
        for (int index = 0; index < leading.size(); index++) {
            columns.set(index, columns.get(index).as(ColumnNames.roleOf(leading.get(index))));
        }
        return new ParsedRun(format(), chains(), columns, table.lengths())
                .sampler(SamplerKind.NESTED)
                .evidence(Evidence.ifKnown(
                        JsonFiles.number(summary.path("logz")), JsonFiles.number(summary.path("logzerr"))));
    }

    /**
     * Returns the layout of the table. Names may contain spaces, and then only the results file shows where each ends.
     */
    private TableLayout layout(List<String> leading, List<String> listed) {
        Preamble start = Preamble.of(posterior);
        boolean isCommented = !start.comments().isEmpty(); // As the first releases wrote it.
        String header = isCommented ? start.comments().get(0).strip() : start.firstLine();
        List<String> names = Stream.concat(leading.stream(), listed.stream()).toList();
        if (!String.join(" ", names).equals(header)) {
            names = header.isEmpty() ? List.of() : List.of(header.split("\\s+"));
        }
        if (!names.isEmpty() && Collections.indexOfSubList(names, leading) != 0) {
            throw BadInputException.at(
                    posterior.name(), 1, "the header does not start with \"weight logl\". Restore it.");
        }
        return new TableLayout(
                CellSplitter.WHITE_SPACE,
                TableLayout.Header.COMPLETE,
                names,
                start.firstLineNumber() + (isCommented ? 0 : 1));
    }
}
