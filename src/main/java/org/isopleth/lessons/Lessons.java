package org.isopleth.lessons;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The list of all lessons, in the order in which they are taken. */
public final class Lessons {
    public static final List<Lesson> ALL = List.of(
            new DensityLesson(),
            new BoundaryLesson(),
            new BiasLesson(),
            new ChainLesson(),
            new WeightLesson(),
            new KernelLesson(),
            new LimitLesson(),
            new ConvergenceLesson(),
            new EvidenceLesson(),
            new EstimatorComparisonLesson(),
            new TypedDensityLesson());

    private static final Map<String, LessonScript> SCRIPTS = new ConcurrentHashMap<>();

    private Lessons() {}

    public static Optional<Lesson> named(String id) {
        return ALL.stream().filter(lesson -> lesson.id().equals(id)).findFirst();
    }

    public static LessonScript scriptOf(Lesson lesson) {
        return SCRIPTS.computeIfAbsent(lesson.id(), LessonScript::read);
    }
}
