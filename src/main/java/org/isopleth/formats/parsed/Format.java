package org.isopleth.formats.parsed;

import java.util.List;
import java.util.stream.Stream;

/**
 * One format of files: its names, its traits, and the rules that recognise its runs and give them a reader. Each format
 * declares one of these beside its reader, and has an entry in {@code Formats}.
 *
 * @param id its name in settings, in JSON and in the database, which must never change
 * @param title its name as users see it
 */
public record Format(
        String id, String title, Origin origin, Writing writing, RowLayout rowLayout, List<RecognitionRule> rules) {
    /** The kinds of author that a format's files have. */
    public enum Origin {
        /** The files are taken to be a sampler's output, and are preferred to generic files beside them. */
        SAMPLER,
        /** The files are only tables or arrays, which need not hold samples at all. */
        GENERIC
    }

    /** The ways in which files change while the sampler runs. This decides how a live run is followed. */
    public enum Writing {
        /** Rows are appended to text files, so only the new bytes need to be parsed. */
        APPENDED,
        /** Rows are appended, and a new chain can have any name: only its header shows which run it belongs to. */
        APPENDED_UNDER_ANY_NAME,
        /** The files are written whole, so they are read again after any change. */
        REWRITTEN
    }

    /** The layouts of rows. The layout decides which other formats the user may choose for the same files. */
    public enum RowLayout {
        /** Text with no header, whose columns could be a weight, a fit and the parameters. */
        BARE_CHAIN,
        /** Text with a row for each sample, which can be read as a plain table. */
        TABLE,
        /** Anything else, which only this format can read. */
        OTHER
    }

    public Format(
            String id,
            String title,
            Origin origin,
            Writing writing,
            RowLayout rowLayout,
            RecognitionRule first,
            RecognitionRule... others) {
        this(
                id,
                title,
                origin,
                writing,
                rowLayout,
                Stream.concat(Stream.of(first), Stream.of(others)).toList());
    }

    /** Returns the format's rules of one kind. */
    public <T extends RecognitionRule> List<T> rulesOf(Class<T> kind) {
        return rules.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    @Override
    public String toString() {
        return id;
    }
}
