package org.isopleth.formats.sampler;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.io.FileStart;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.LineScanner;
import org.isopleth.formats.io.Preamble;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.ParameterRules;
import org.isopleth.formats.parsed.ParsedColumn;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.formats.parsed.RecognitionRule;
import org.isopleth.formats.parsed.RoleGuesser;
import org.isopleth.formats.parsed.RunCandidate;
import org.isopleth.formats.parsed.SingleFileReader;
import org.isopleth.formats.table.TableFiles;
import org.isopleth.formats.table.TableLayout;
import org.isopleth.formats.table.TableScanner;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.SamplerKind;

/**
 * Reads a CSV of anesthetic that has labels. Its header has a line of names and a line of labels, and then, if the rows are
 * weighted, a line that names the second column of the index {@code weights}. Without labels, its CSV is a plain table.
 */
public record AnestheticReader(InputFile file) implements SingleFileReader {
    public static final Format FORMAT = new Format(
            "anesthetic",
            "anesthetic CSV",
            Format.Origin.SAMPLER,
            Format.Writing.REWRITTEN,
            Format.RowLayout.OTHER,
            new RecognitionRule.ByContent(
                    AnestheticReader::hasSignature,
                    (file, scan) -> RunCandidate.atFile(file.stem(), new AnestheticReader(file))));

    private static final char DELIMITER = ',';
    private static final String LABELS = "labels";
    private static final String WEIGHTS = "weights";

    private static boolean hasSignature(FileStart start) {
        Preamble first = start.preamble();
        try {
            return first.firstLine().matches("(?s)(params)?,.*")
                    && header(start.file(), first.firstLineNumber()).get(1).indexOf(LABELS) == 0;
        } catch (BadInputException unreadable) {
            return false;
        }
    }

    /** Returns the cells of three lines, from the given one on. A line that is missing has none. */
    private static List<List<String>> header(InputFile file, long firstLine) {
        List<List<String>> rows = new ArrayList<>();
        try (var lines = new LineScanner(file)) {
            while (rows.size() < 3) {
                if (!lines.next()) {
                    rows.add(List.of());
                } else if (lines.number() >= firstLine) {
                    rows.add(TableLayout.withHeader(new Preamble(List.of(), lines.text(), lines.number()), DELIMITER)
                            .names());
                }
            }
        }
        return rows;
    }

    @Override
    public Format format() {
        return FORMAT;
    }

    @Override
    public ParsedRun read(ReadingCorrections corrections, HeapBudget budget, List<String> warnings) {
        long firstLine = Preamble.of(file).firstLineNumber();
        List<List<String>> header = header(file, firstLine);
        boolean isWeighted = header.get(2).indexOf(WEIGHTS) == 1;
        List<String> names = new ArrayList<>(header.get(0));
        names.set(0, "index");
        if (isWeighted && names.size() > 1) {
            names.set(1, WEIGHTS);
        }
        var guesser = new RoleGuesser(
                file.name(),
                corrections.withDefaultRoles(Map.of(WEIGHTS, ColumnRole.WEIGHT, "logL", ColumnRole.LOG_LIKELIHOOD)),
                warnings);
        var layout = new TableLayout(
                DELIMITER,
                TableLayout.Header.COMPLETE,
                names,
                firstLine + (isWeighted || header.get(2).size() < 2 ? 3 : 2));
        TableFiles table = TableFiles.read(
                chains(), each -> new TableScanner(each, layout, guesser::byName, false), budget, warnings);
        List<ParsedColumn> read = table.columns(warnings);
        List<String> labels = header.get(1);
        List<ParsedColumn> columns = IntStream.range(1, read.size())
                .mapToObj(index -> read.get(index)
                        .described(parameter -> index < labels.size()
                                ? parameter.withLabel(ParameterRules.label(labels.get(index)))
                                : parameter))
                .toList();
        boolean isNested = isWeighted && (names.contains("nlive") || names.contains("logL_birth"));
        return new ParsedRun(FORMAT, chains(), guesser.settle(columns), table.lengths())
                .sampler(isNested ? SamplerKind.NESTED : null);
    }
}
