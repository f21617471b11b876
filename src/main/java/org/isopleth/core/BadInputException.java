package org.isopleth.core;

/** A fault in what the user gave. The message is written for that user, and is shown as it is. */
public class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** A fault at a line of a file, counted from 1. */
    public static BadInputException at(String file, long line, String cause) {
        return new BadInputException(file + ", line " + line + ": " + cause);
    }
}
