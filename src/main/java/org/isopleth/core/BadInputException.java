package org.isopleth.core;

/** An error in the user's input. The message is written for that user, and is shown as it is. */
public class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Returns an error at a line of a file. Lines are counted from 1. */
    public static BadInputException at(String file, long line, String cause) {
        return new BadInputException(file + ", line " + line + ": " + cause);
    }
}
