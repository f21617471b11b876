package org.isopleth.lessons;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.isopleth.edits.Edit;
import org.isopleth.lab.Example;
import org.isopleth.samples.BadInputException;
import org.isopleth.samples.Run;
import org.isopleth.spec.FigureSpec;

/**
 * The way to one of a lesson's runs. Its source names it whole, so the Explorer, the command line and a saved view all
 * get the samples that the lesson showed. Saved views keep such sources, so what one gives must never change.
 *
 * @param title of its link to the Explorer
 * @param dials all that the samples depend on
 * @param edits those with which the Explorer opens them
 */
public record Sampling(
        String id,
        String title,
        List<Dial> dials,
        Function<Positions, Run> draw,
        Function<Positions, List<Edit>> edits) {
    static final String PREFIX = Example.PREFIX + "lab-";
    private static final String SEPARATOR = ",";

    Sampling(String id, List<Dial> dials, Function<Positions, Run> draw) {
        this(id, "Explore these samples", dials, draw);
    }

    Sampling(String id, String title, List<Dial> dials, Function<Positions, Run> draw) {
        this(id, title, dials, draw, positions -> List.of());
    }

    public String source(Positions positions) {
        return PREFIX + id + SEPARATOR + positions.only(dials).joinedBy(SEPARATOR);
    }

    public FigureSpec figure(Positions positions) {
        return FigureSpec.of(List.of(source(positions))).withDataset(0, run -> run.withEdits(edits.apply(positions)));
    }

    static Run generate(String source) {
        List<String> words = List.of(source.substring(PREFIX.length()).split(SEPARATOR, -1));
        List<Sampling> all = Lessons.ALL.stream()
                .flatMap(lesson -> lesson.samplings().stream())
                .distinct()
                .toList();
        Sampling sampling = all.stream()
                .filter(each -> each.id.equals(words.get(0)))
                .findFirst()
                .orElseThrow(() -> new BadInputException("The lab has no run " + source + ". It has "
                        + all.stream().map(each -> PREFIX + each.id).collect(Collectors.joining(", "))));
        Consumer<String> refuse = cause -> {
            throw new BadInputException("In " + source + ": " + cause);
        };
        List<String> keys = sampling.dials.stream().map(Dial::key).toList();
        Map<String, String> given = new HashMap<>();
        for (String word : words.subList(1, words.size())) {
            String[] sides = word.split("=", 2);
            if (sides.length < 2 || !keys.contains(sides[0]) || sides[1].matches("(?s).*%(?!\\p{XDigit}{2}).*")) {
                refuse.accept(
                        "each part needs the form name=value, with a name among " + String.join(", ", keys) + ".");
            }
            given.put(sides[0], URLDecoder.decode(sides[1], StandardCharsets.UTF_8));
        }
        return sampling.draw.apply(Positions.of(sampling.dials, given, refuse));
    }
}
