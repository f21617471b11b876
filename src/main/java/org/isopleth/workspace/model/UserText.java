package org.isopleth.workspace.model;

import org.isopleth.core.BadInputException;
import org.isopleth.latex.Labels;

/** Cleans and checks the names, notes and comments that users type, before they are stored. */
public final class UserText {
    private static final int MAX_LINE_LENGTH = 120;

    private static final int MAX_TAG_LENGTH = 40;

    private UserText() {}

    /** Returns the text on one line, and refuses it if it is empty or too long. */
    public static String name(String typed) {
        String name = line(typed);
        if (name.isEmpty()) {
            throw new BadInputException("Give a name.");
        }
        return name;
    }

    /** Returns the text on one line, and refuses it if it is too long. It may be empty. */
    public static String line(String typed) {
        return limited(typed.replaceAll("[\\p{Cc}\\s]+", " "), MAX_LINE_LENGTH, "A name or a note");
    }

    public static String tag(String typed) {
        return limited(name(typed), MAX_TAG_LENGTH, "A tag");
    }

    /** Returns the stripped text. If it is too long, it is refused with a message that starts with {@code subject}. */
    public static String limited(String typed, int maxLength, String subject) {
        if (typed.strip().length() > maxLength) {
            throw new BadInputException(subject + " has at most " + maxLength + " characters.");
        }
        return typed.strip();
    }

    /** Returns a note that the program wrote around users' names, cut to fit. */
    public static String note(String words) {
        return words.length() <= MAX_LINE_LENGTH ? words : Labels.shortened(words, (MAX_LINE_LENGTH - 3) / 2);
    }
}
