package org.isopleth.lessons;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.isopleth.core.BadInputException;
import org.isopleth.edits.Edit;
import org.isopleth.lab.Example;
import org.isopleth.samples.Run;
import org.isopleth.spec.FigureSpec;

/**
 * Describes how one of a lesson's runs is generated. Its source holds all that the samples depend on, so the Explorer,
 * the command line and a saved view all get the samples that the lesson showed. Saved views keep such sources, so the
 * samples of a source must never change.
 *
 * @param title of its link to the Explorer
 * @param controls all that the samples depend on
 * @param edits those with which the Explorer opens them
 */
public record LessonRunSource(
        String id,
        String title,
        List<LessonControl> controls,
        Function<ControlValues, Run> draw,
        Function<ControlValues, List<Edit>> edits) {
    static final String PREFIX = Example.PREFIX + "lab-";
    private static final String SEPARATOR = ",";

    LessonRunSource(String id, List<LessonControl> controls, Function<ControlValues, Run> draw) {
        this(id, "Explore these samples", controls, draw);
    }

    LessonRunSource(String id, String title, List<LessonControl> controls, Function<ControlValues, Run> draw) {
        this(id, title, controls, draw, values -> List.of());
    }

    public String source(ControlValues values) {
        return PREFIX + id + SEPARATOR + values.only(controls).joinedBy(SEPARATOR);
    }

    public FigureSpec figure(ControlValues values) {
        return FigureSpec.of(List.of(source(values))).withDataset(0, run -> run.withEdits(edits.apply(values)));
    }

    static Run generate(String source) {
        List<String> words = List.of(source.substring(PREFIX.length()).split(SEPARATOR, -1));
        List<LessonRunSource> all = Lessons.ALL.stream()
                .flatMap(lesson -> lesson.runSources().stream())
                .distinct()
                .toList();
        LessonRunSource runSource = all.stream()
                .filter(each -> each.id.equals(words.get(0)))
                .findFirst()
                .orElseThrow(() -> new BadInputException("The lab has no run " + source + ". It has "
                        + all.stream().map(each -> PREFIX + each.id).collect(Collectors.joining(", "))));
        Consumer<String> refuse = cause -> {
            throw new BadInputException("In " + source + ": " + cause);
        };
        List<String> keys = runSource.controls.stream().map(LessonControl::key).toList();
        Map<String, String> given = new HashMap<>();
        for (String word : words.subList(1, words.size())) {
            String[] sides = word.split("=", 2);
            if (sides.length < 2 || !keys.contains(sides[0]) || sides[1].matches("(?s).*%(?!\\p{XDigit}{2}).*")) {
                refuse.accept(
                        "each part needs the form name=value, with a name among " + String.join(", ", keys) + ".");
            }
            given.put(sides[0], URLDecoder.decode(sides[1], StandardCharsets.UTF_8));
        }
        return runSource.draw.apply(ControlValues.of(runSource.controls, given, refuse));
    }
}
