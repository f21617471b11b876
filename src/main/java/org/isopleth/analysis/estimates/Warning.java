package org.isopleth.analysis.estimates;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A warning that is shown with a result.
 *
 * @param subject the parameter or pair that it is about; empty if the message says so itself
 * @param run the title of its run, where several are shown; else empty
 * @param dataset the place of its run in the figure
 * @param isRepair whether it only says that an estimate was repaired, which asks nothing of the reader
 */
public record Warning(
        String subject, String run, int dataset, String message, Optional<Remedy> remedy, boolean isRepair) {

    /**
     * A setting of the run that is offered, since only the user can know whether it is right.
     *
     * @param action the words on a button
     */
    public record Remedy(String action, String setting, String value) {

        private String asArgument() {
            String assignment = setting + "=" + value;
            return assignment.matches("[\\w=.]+") ? assignment : "'" + assignment.replace("'", "'\\''") + "'";
        }
    }

    public static Warning about(String subject, String message) {
        return new Warning(subject, "", 0, message, Optional.empty(), false);
    }

    public static Warning onRepair(String subject, String message) {
        return new Warning(subject, "", 0, message, Optional.empty(), true);
    }

    public static Warning of(String message) {
        return about("", message);
    }

    public Warning offering(Remedy offer) {
        return new Warning(subject, run, dataset, message, Optional.of(offer), isRepair);
    }

    public Warning in(String title, int place) {
        return new Warning(subject, title, place, message, remedy, isRepair);
    }

    /** Returns a heading such as "x in Planck". */
    public String heading() {
        return subject.isEmpty() || run.isEmpty() ? subject + run : subject + " in " + run;
    }

    /** Returns the message after its heading, with no remedy. */
    public String inWords() {
        return heading().isEmpty() ? message : heading() + ": " + message;
    }

    /** Returns the whole warning, with any remedy as the command line takes it. */
    public String text() {
        return inWords()
                + remedy.map(offer -> " " + offer.action() + " with --set " + offer.asArgument())
                        .orElse("");
    }

    /** Returns the texts of some warnings. The notes on repairs come last, and those that say the same share a line. */
    public static Stream<String> texts(Stream<Warning> warnings) {
        Map<Boolean, List<Warning>> byKind = warnings.collect(Collectors.partitioningBy(Warning::isRepair));
        Map<String, Set<String>> headings = new LinkedHashMap<>();
        for (Warning note : byKind.getOrDefault(true, List.of())) {
            headings.computeIfAbsent(note.message, message -> new LinkedHashSet<>())
                    .add(note.heading());
        }
        return Stream.concat(
                byKind.getOrDefault(false, List.of()).stream().map(Warning::text),
                headings.entrySet().stream()
                        .map(each -> about(String.join("; ", each.getValue()), each.getKey())
                                .text()));
    }
}
