package org.isopleth.report.table;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The formats in which a table of limits can be written. Each states which kind the limits are. */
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
}
