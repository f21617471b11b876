package org.isopleth.web;

import com.vaadin.flow.router.QueryParameters;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.isopleth.lessons.Lesson;
import org.isopleth.lessons.Positions;
import org.isopleth.lessons.Sampling;
import org.isopleth.library.Site;

/** All that a lesson's page shows. Every dial is in it, so a link does not change if a starting position does. */
record LessonAddress(Lesson lesson, Positions positions, boolean projector) {
    static final String LESSON = "lesson";
    private static final String PROJECTOR = "projector";

    static LessonAddress of(Lesson lesson, QueryParameters query, Consumer<String> faults) {
        Map<String, String> given = new HashMap<>();
        lesson.dials()
                .forEach(dial -> query.getSingleParameter(dial.key()).ifPresent(text -> given.put(dial.key(), text)));
        return new LessonAddress(
                lesson,
                Positions.of(lesson.dials(), given, faults),
                query.getSingleParameter(PROJECTOR).equals(Optional.of("1")));
    }

    /** With the dials where they start. */
    static String start(Lesson lesson, boolean projector) {
        return Site.LAB + "?" + LESSON + "=" + lesson.id() + (projector ? "&" + PROJECTOR + "=1" : "");
    }

    LessonAddress with(Positions moved) {
        return new LessonAddress(lesson, moved, projector);
    }

    LessonAddress onProjector(boolean on) {
        return new LessonAddress(lesson, positions, on);
    }

    String href() {
        return start(lesson, projector) + "&" + positions.joinedBy("&");
    }

    String inExplorer(Sampling sampling) {
        return new FigureAddress(sampling.figure(positions))
                .with(FigureAddress.Field.LESSON, List.of(href().substring(href().indexOf('?') + 1)))
                .href();
    }
}
