package org.isopleth.lessons;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.isopleth.core.Numbers;
import org.isopleth.lab.Estimator;
import org.isopleth.lab.EstimatorComparison;
import org.isopleth.lab.EstimatorScores;
import org.isopleth.lab.PaperTargets;
import org.isopleth.lab.TargetDistribution;
import org.isopleth.lessons.LessonResult.Reading;

/** The lesson that runs the paper's own test on any of its distributions. Its figure fills in as the repeats finish. */
final class EstimatorComparisonLesson implements Lesson {
    private static final LessonControl.Choice<TargetDistribution> TARGET = LessonControl.Choice.ofTargets(
            PaperTargets.ALL, target -> (target.is2D() ? "2D: " : "1D: ") + target.title());
    private static final LessonControl.Slider ROWS =
            LessonControl.Slider.geometric("n", "Samples $N$", 500, 10_000, 10_000);
    private static final LessonControl.Slider REPEATS =
            new LessonControl.Slider("repeats", "Repeats", List.of(2.0, 5.0, 10.0, 20.0, 50.0, 100.0), 20);
    private static final LessonRunSource FIRST = new LessonRunSource(
            "bench",
            "Explore the first repeat",
            List.of(TARGET, ROWS, LessonControl.SEED),
            values -> EstimatorComparison.samples(
                    values.pick(TARGET), values.whole(ROWS), values.whole(LessonControl.SEED), 0));
    private static final EstimatorComparisonPlots PLOTS =
            new EstimatorComparisonPlots(LessonPlots.WIDTH, LessonPlots.HEIGHT);

    @Override
    public String id() {
        return "bench";
    }

    @Override
    public List<LessonControl> ownControls() {
        return List.of(TARGET, ROWS, REPEATS);
    }

    @Override
    public List<LessonRunSource> runSources() {
        return List.of(FIRST);
    }

    @Override
    public LessonResult show(LessonContext context) {
        return new Repeats(context).soFar();
    }

    @Override
    public Optional<ProgressiveWork> progressiveWork(LessonContext context) {
        return Optional.of(new Repeats(context));
    }

    /**
     * Runs the repeats, one estimate in each step. A repeat counts once every estimator has had it, so all curves are
     * from the same samples.
     */
    private static final class Repeats implements ProgressiveWork {
        private final LessonContext context;
        private final EstimatorComparison comparison;
        private final List<Estimator> estimators;
        private final int wanted;
        private final double[][][] errors;
        private int steps;
        private EstimatorComparison.Trial trial;

        Repeats(LessonContext context) {
            this.context = context;
            ControlValues values = context.values();
            comparison =
                    new EstimatorComparison(values.pick(TARGET), values.whole(ROWS), values.whole(LessonControl.SEED));
            estimators = Estimator.of(values.pick(TARGET));
            wanted = values.whole(REPEATS);
            errors = new double[estimators.size()][wanted][EstimatorComparison.SCALES.size()];
            trial = comparison.trial(0, estimators.get(0));
        }

        @Override
        public int finished() {
            return steps / EstimatorComparison.SCALES.size() / estimators.size();
        }

        @Override
        public boolean step() {
            int scale = steps % EstimatorComparison.SCALES.size();
            int estimator = steps / EstimatorComparison.SCALES.size() % estimators.size();
            if (scale == 0 && steps > 0) {
                trial = comparison.trial(finished(), estimators.get(estimator));
            }
            errors[estimator][finished()][scale] = context.shared(
                    "bench step " + steps,
                    FIRST.controls(),
                    Double.class,
                    own -> trial.error(EstimatorComparison.SCALES.get(scale)));
            steps++;
            return finished() < wanted;
        }

        @Override
        public LessonResult soFar() {
            Map<Estimator, EstimatorScores> scores = new EnumMap<>(Estimator.class);
            List<Reading> readings =
                    new ArrayList<>(List.of(Reading.of("repeats", "Repeats", finished() + " of " + wanted)));
            for (int k = 0; k < estimators.size(); k++) {
                Estimator estimator = estimators.get(k);
                EstimatorScores score = new EstimatorScores(List.of(errors[k]).subList(0, finished()));
                scores.put(estimator, score);
                readings.add(
                        finished() == 0
                                ? Reading.of(estimator.id(), estimator.title(), "…")
                                        .noting("…")
                                : Reading.rough(estimator.id(), estimator.title(), score.atAutomatic())
                                        .noting(onBandwidth(estimator, score)));
            }
            LessonResult.Panel first = context.shared(
                    "bench panel",
                    FIRST.controls(),
                    LessonResult.Panel.class,
                    own -> LessonPlots.panel(
                            "One estimate, of order 1",
                            PLOTS.estimate(own.values().pick(TARGET), own.open(FIRST))));
            return new LessonResult(
                    List.of(LessonPlots.panel("The mean error", PLOTS.errors(scores)), first),
                    readings,
                    verdict(scores));
        }

        private static String onBandwidth(Estimator estimator, EstimatorScores score) {
            if (!estimator.hasBandwidth()) {
                return "it has no $h$";
            }
            return score.best() == EstimatorComparison.AUTOMATIC
                    ? "no $h$ does better"
                    : "lower at " + Numbers.exact(EstimatorComparison.SCALES.get(score.best())) + " × $h$";
        }

        private String verdict(Map<Estimator, EstimatorScores> scores) {
            if (finished() == 0) {
                return "The first repeat is running.";
            }
            Estimator best = Collections.min(
                            scores.entrySet(),
                            Comparator.comparingDouble(entry -> entry.getValue().atAutomatic()))
                    .getKey();
            return "The numbers are mean errors at the automatic bandwidth. The least"
                    + (finished() < wanted ? " so far" : "") + ": "
                    + best.title().toLowerCase(Locale.ROOT) + ".";
        }
    }
}
