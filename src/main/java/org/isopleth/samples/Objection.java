package org.isopleth.samples;

import java.util.List;
import java.util.stream.Collectors;

/**
 * A reason not to use a run until the user has answered it: its rows are no posterior sample, or its files can be read
 * in two ways. A new run with an objection is refused. One that a server has already stored opens with a warning.
 */
public record Objection(String reason, List<Answer> answers) {
    /**
     * A correction of the reading that settles the objection.
     *
     * @param statement what the user says by choosing it, as the start of a sentence
     * @param action the same as the words on a button
     */
    public record Answer(String statement, String action, String setting, String value) {}

    /** Returns the reason, and each answer with its setting. */
    public String inWords() {
        return reason
                + answers.stream()
                        .map(answer ->
                                " " + answer.statement() + ", set " + answer.setting() + "=" + answer.value() + ".")
                        .collect(Collectors.joining());
    }
}
