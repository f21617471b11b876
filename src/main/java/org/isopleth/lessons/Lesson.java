package org.isopleth.lessons;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** One live figure with its dials. Its words are in {@link LessonScript}. */
public interface Lesson {
    /** In addresses, and the name of its script. */
    String id();

    /** Without the seed, which every lesson has. */
    List<LessonControl> ownDials();

    default List<LessonControl> controls() {
        return Stream.concat(ownDials().stream(), Stream.of(LessonControl.SEED)).toList();
    }

    /** False for a dial that does nothing while the others stand as they do. */
    default boolean uses(LessonControl control, ControlValues values) {
        return true;
    }

    List<LessonRunSource> samplings();

    /** Quick enough to follow a slider. */
    LessonResult show(LessonContext context);

    /** The work that fills the figure in afterwards, if there is any. */
    default Optional<Sequel> sequel(LessonContext context) {
        return Optional.empty();
    }

    /** Long work in short steps, which one thread at a time may take. */
    interface Sequel {
        /** False if that was the last. */
        boolean step();

        /** While this stays the same, so does the outcome. */
        int finished();

        LessonResult soFar();
    }
}
