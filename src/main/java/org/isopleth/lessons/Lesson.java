package org.isopleth.lessons;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A lesson of the lab: one live figure with its controls. Its text is in a {@link LessonScript}. */
public interface Lesson {
    /** Returns the name of the lesson in addresses, which is also that of its script. */
    String id();

    /** Returns the controls other than the seed, which every lesson has. */
    List<LessonControl> ownControls();

    default List<LessonControl> controls() {
        return Stream.concat(ownControls().stream(), Stream.of(LessonControl.SEED))
                .toList();
    }

    /** Returns false for a control that has no effect while the others have these values. */
    default boolean uses(LessonControl control, ControlValues values) {
        return true;
    }

    List<LessonRunSource> runSources();

    /** Computes the figure. It must be quick enough to follow a slider. */
    LessonResult show(LessonContext context);

    /** Returns the slow work that fills the figure in afterwards, if there is any. */
    default Optional<ProgressiveWork> progressiveWork(LessonContext context) {
        return Optional.empty();
    }

    /** Long work in short steps, which one thread at a time may take. */
    interface ProgressiveWork {
        /** Does one step, and returns false if that was the last. */
        boolean step();

        /** Returns a count of the finished work. The result changes only when this does. */
        int finished();

        LessonResult soFar();
    }
}
