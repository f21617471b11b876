package org.isopleth.samples;

/**
 * The kinds of source by which a figure spec names a run on a server. A source is the prefix of its kind followed by an
 * id. The command line takes any other text as a path, which a server never does.
 */
public enum RunSource {
    /** An example or the samples of a lesson. The program generates it, and anyone may see it. */
    BUILT_IN("example:"),
    /** A dataset that the server stores. */
    STORED("library:");

    private final String prefix;

    RunSource(String prefix) {
        this.prefix = prefix;
    }

    /** Returns whether the source is of this kind. */
    public boolean matches(String source) {
        return source.startsWith(prefix);
    }

    /** Returns the source that names the run of this kind with the given id. */
    public String sourceOf(String id) {
        return prefix + id;
    }

    /** Returns the id in a source, which must be of this kind. */
    public String idOf(String source) {
        return source.substring(prefix.length());
    }

    public String prefix() {
        return prefix;
    }
}
