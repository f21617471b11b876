package org.isopleth.web.lab;

import com.vaadin.flow.router.QueryParameters;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.isopleth.lessons.ControlValues;
import org.isopleth.lessons.Lesson;
import org.isopleth.lessons.LessonRunSource;
import org.isopleth.service.SiteAddresses;
import org.isopleth.web.session.FigureAddress;

/**
 * The state of a lesson's page, as its address holds it. It has every control's value, so a link stays the same if a
 * default changes.
 */
record LessonAddress(Lesson lesson, ControlValues values, boolean projector) {
    static final String LESSON = "lesson";
    private static final String PROJECTOR = "projector";

    static LessonAddress of(Lesson lesson, QueryParameters query, Consumer<String> faults) {
        Map<String, String> given = new HashMap<>();
        lesson.controls()
                .forEach(control ->
                        query.getSingleParameter(control.key()).ifPresent(text -> given.put(control.key(), text)));
        return new LessonAddress(lesson, ControlValues.of(lesson.controls(), given, faults), isOnProjector(query));
    }

    static boolean isOnProjector(QueryParameters query) {
        return query.getSingleParameter(PROJECTOR).equals(Optional.of("1"));
    }

    /** Returns the address of the list of lessons. */
    static String ofList(boolean projector) {
        return SiteAddresses.LAB + (projector ? "?" + PROJECTOR + "=1" : "");
    }

    /** Returns the address of a lesson with its controls at their defaults. */
    static String start(Lesson lesson, boolean projector) {
        return SiteAddresses.LAB + "?" + LESSON + "=" + lesson.id() + (projector ? "&" + PROJECTOR + "=1" : "");
    }

    LessonAddress with(ControlValues moved) {
        return new LessonAddress(lesson, moved, projector);
    }

    LessonAddress onProjector(boolean on) {
        return new LessonAddress(lesson, values, on);
    }

    String href() {
        return start(lesson, projector) + "&" + values.joinedBy("&");
    }

    String inExplorer(LessonRunSource runSource) {
        return new FigureAddress(runSource.figure(values))
                .with(FigureAddress.Field.LESSON, List.of(href().substring(href().indexOf('?') + 1)))
                .href();
    }
}
