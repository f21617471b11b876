package org.isopleth.lessons;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.isopleth.lab.Bench;
import org.isopleth.lab.Estimator;
import org.isopleth.lab.PaperTargets;
import org.isopleth.lab.Scores;
import org.isopleth.lab.Target;
import org.isopleth.lessons.Outcome.Reading;
import org.isopleth.samples.Numbers;

/** The paper's own test, on any of its distributions, filling in as the repeats finish. */
final class BenchLesson implements Lesson {
    private static final Dial.Choice<Target> TARGET =
            Dial.Choice.ofTargets(PaperTargets.ALL, target -> (target.isPlane() ? "2D: " : "1D: ") + target.title());
    private static final Dial.Slider ROWS = Dial.Slider.geometric("n", "Samples $N$", 500, 10_000, 10_000);
    private static final Dial.Slider REPEATS =
            new Dial.Slider("repeats", "Repeats", List.of(2.0, 5.0, 10.0, 20.0, 50.0, 100.0), 20);
    private static final Sampling FIRST = new Sampling(
            "bench",
            "Explore the first repeat",
            List.of(TARGET, ROWS, Dial.SEED),
            at -> Bench.samples(at.pick(TARGET), at.whole(ROWS), at.whole(Dial.SEED), 0));
    private static final BenchSketches SKETCHES = new BenchSketches(Board.WIDTH, Board.HEIGHT);

    @Override
    public String id() {
        return "bench";
    }

    @Override
    public List<Dial> ownDials() {
        return List.of(TARGET, ROWS, REPEATS);
    }

    @Override
    public List<Sampling> samplings() {
        return List.of(FIRST);
    }

    @Override
    public Outcome show(Desk desk) {
        return new Repeats(desk).soFar();
    }

    @Override
    public Optional<Sequel> sequel(Desk desk) {
        return Optional.of(new Repeats(desk));
    }

    /** A step is one estimate. A repeat counts once every estimator has had it, so the curves are of the same samples. */
    private static final class Repeats implements Sequel {
        private final Desk desk;
        private final Bench bench;
        private final List<Estimator> estimators;
        private final int wanted;
        private final double[][][] errors;
        private int steps;
        private Bench.Trial trial;

        Repeats(Desk desk) {
            this.desk = desk;
            Positions at = desk.positions();
            bench = new Bench(at.pick(TARGET), at.whole(ROWS), at.whole(Dial.SEED));
            estimators = Estimator.of(at.pick(TARGET));
            wanted = at.whole(REPEATS);
            errors = new double[estimators.size()][wanted][Bench.SCALES.size()];
            trial = bench.trial(0, estimators.get(0));
        }

        @Override
        public int finished() {
            return steps / Bench.SCALES.size() / estimators.size();
        }

        @Override
        public boolean step() {
            int scale = steps % Bench.SCALES.size();
            int estimator = steps / Bench.SCALES.size() % estimators.size();
            if (scale == 0 && steps > 0) {
                trial = bench.trial(finished(), estimators.get(estimator));
            }
            errors[estimator][finished()][scale] = desk.shared(
                    "bench step " + steps, FIRST.dials(), Double.class, own -> trial.error(Bench.SCALES.get(scale)));
            steps++;
            return finished() < wanted;
        }

        @Override
        public Outcome soFar() {
            Map<Estimator, Scores> scores = new EnumMap<>(Estimator.class);
            List<Reading> readings =
                    new ArrayList<>(List.of(Reading.of("repeats", "Repeats", finished() + " of " + wanted)));
            for (int k = 0; k < estimators.size(); k++) {
                Estimator estimator = estimators.get(k);
                Scores score = new Scores(List.of(errors[k]).subList(0, finished()));
                scores.put(estimator, score);
                readings.add(
                        finished() == 0
                                ? Reading.of(estimator.id(), estimator.title(), "…")
                                        .noting("…")
                                : Reading.rough(estimator.id(), estimator.title(), score.atAutomatic())
                                        .noting(onBandwidth(estimator, score)));
            }
            Outcome.Panel first = desk.shared(
                    "bench panel",
                    FIRST.dials(),
                    Outcome.Panel.class,
                    own -> Board.panel(
                            "One estimate, of order 1",
                            SKETCHES.estimate(own.positions().pick(TARGET), own.open(FIRST))));
            return new Outcome(
                    List.of(Board.panel("The mean error", SKETCHES.errors(scores)), first), readings, verdict(scores));
        }

        private static String onBandwidth(Estimator estimator, Scores score) {
            if (!estimator.hasBandwidth()) {
                return "it has no $h$";
            }
            return score.best() == Bench.AUTOMATIC
                    ? "no $h$ does better"
                    : "lower at " + Numbers.exact(Bench.SCALES.get(score.best())) + " × $h$";
        }

        private String verdict(Map<Estimator, Scores> scores) {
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
