package org.isopleth.report.table;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.isopleth.core.BadInputException;
import org.isopleth.report.ReportType;
import org.isopleth.report.ResultTable;
import org.isopleth.report.TabularReport;

/** The formats in which a table can be written. A table of limits states in each which kind they are. */
public enum TableFormat {
    /** A tabular that needs no package. */
    LATEX("tex", "application/x-tex"),
    DOCUMENT("tex", "application/x-tex"),
    MARKDOWN("md", "text/markdown"),
    CSV("csv", "text/csv");

    private final String extension;
    private final String mediaType;

    TableFormat(String extension, String mediaType) {
        this.extension = extension;
        this.mediaType = mediaType;
    }

    public static Optional<TableFormat> named(String id) {
        return Arrays.stream(values())
                .filter(format -> format.id().equalsIgnoreCase(id))
                .findFirst();
    }

    /** Returns the format that a file's extension names. */
    public static Optional<TableFormat> ofFile(String name) {
        return Arrays.stream(values())
                .filter(format -> name.toLowerCase(Locale.ROOT).endsWith("." + format.extension))
                .findFirst();
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String title() {
        return switch (this) {
            case LATEX -> "LaTeX";
            case DOCUMENT -> "LaTeX document";
            case MARKDOWN -> "Markdown";
            case CSV -> "CSV";
        };
    }

    /** Returns the file extension, without its dot. */
    public String extension() {
        return extension;
    }

    public String mediaType() {
        return mediaType;
    }

    public String write(LimitTable table) {
        return switch (this) {
            case LATEX -> LatexTable.fragment(table);
            case DOCUMENT -> LatexTable.document(table);
            case MARKDOWN -> MarkdownTable.write(table);
            case CSV -> CsvTable.write(table);
        };
    }

    /** Writes the tables of a report, with an empty line between them. */
    public String write(List<ResultTable> tables) {
        Function<Function<ResultTable, String>, String> each =
                writer -> tables.stream().map(writer).collect(Collectors.joining("\n"));
        return switch (this) {
            case LATEX -> each.apply(ResultTableWriter::fragment);
            case DOCUMENT -> ResultTableWriter.document(tables);
            case MARKDOWN -> each.apply(ResultTableWriter::markdown);
            case CSV -> each.apply(ResultTableWriter::csv);
        };
    }

    /** Returns the format that a report was asked for, if any. */
    public static Optional<TableFormat> askedIn(Map<ReportType.Field, String> fields) {
        return Optional.ofNullable(fields.get(TabularReport.FORMAT))
                .map(id -> named(id)
                        .orElseThrow(() -> new BadInputException(
                                "The format must be latex, document, markdown or csv, not " + id)));
    }
}
