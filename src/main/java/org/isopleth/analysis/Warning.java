package org.isopleth.analysis;

/**
 * Something that a reader of a result should know.
 *
 * @param subject the parameter or pair that it is about; empty if the message says so itself
 * @param run the title of its run, where several are shown; else empty
 */
public record Warning(String subject, String run, String message) {

    public static Warning about(String subject, String message) {
        return new Warning(subject, "", message);
    }

    public static Warning of(String message) {
        return about("", message);
    }

    public Warning in(String title) {
        return new Warning(subject, title, message);
    }

    /** As in "x in Planck". */
    public String heading() {
        return subject.isEmpty() || run.isEmpty() ? subject + run : subject + " in " + run;
    }

    public String text() {
        return heading().isEmpty() ? message : heading() + ": " + message;
    }
}
