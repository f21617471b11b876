package org.isopleth.cli;

/** Ends a command with status 1, since what it was asked to check does not hold. */
final class CheckFailedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    CheckFailedException(String message) {
        super(message);
    }
}
