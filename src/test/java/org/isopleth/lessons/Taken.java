package org.isopleth.lessons;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.work.ResultCache;

/** A lesson as it stands with some controls set, each as in "h=0.1". */
record Taken(Lesson lesson, LessonContext context) {
    private static final ResultCache CACHE = ResultCache.boundedTo(100 << 20);

    static Taken of(String id, String... controls) {
        Lesson lesson = Lessons.named(id).orElseThrow();
        Map<String, String> given = new HashMap<>();
        Stream.of(controls).map(control -> control.split("=", 2)).forEach(sides -> given.put(sides[0], sides[1]));
        return new Taken(
                lesson,
                new LessonContext(
                        ControlValues.of(lesson.controls(), given, fault -> {
                            throw new BadInputException(fault);
                        }),
                        CACHE));
    }

    LessonResult result() {
        return lesson.show(context);
    }

    double number(String id) {
        return Double.parseDouble(result().readings().stream()
                .filter(reading -> reading.id().equals(id))
                .findFirst()
                .orElseThrow()
                .value()
                .replace('−', '-')
                .replaceAll("[,%]", ""));
    }
}
