package org.isopleth.lessons;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.lab.TargetDistribution;

/** A slider, choice or text field that a student can set. Its value is text, as it stands in an address. */
public sealed interface LessonControl {
    Typed SEED = new Typed("seed", "Seed", "1", "", LessonControl::seed);

    String key();

    /** Returns the label, with maths between dollar signs. */
    String label();

    String initial();

    /** Returns the value that a text stands for, in its canonical spelling. It throws bad input if there is none. */
    String checked(String text);

    /**
     * A slider with a fixed set of stops, so that a class shares its results and nobody can ask for more work than is
     * offered.
     */
    record Slider(String key, String label, List<Double> stops, double start) implements LessonControl {
        private static final List<String> DECADE = List.of("1", "1.2", "1.5", "2", "2.5", "3", "4", "5", "6", "8");

        public Slider {
            if (!stops.contains(start)) {
                throw new IllegalArgumentException(key + " has no stop at " + start);
            }
        }

        static Slider even(String key, String label, double from, double to, double step, double start) {
            List<Double> stops = LongStream.rangeClosed(Math.round(from / step), Math.round(to / step))
                    .mapToObj(count -> BigDecimal.valueOf(step)
                            .multiply(BigDecimal.valueOf(count))
                            .doubleValue())
                    .toList();
            return new Slider(key, label, stops, start);
        }

        /** Returns a slider with ten round numbers to a decade. */
        static Slider geometric(String key, String label, double from, double to, double start) {
            List<Double> stops = IntStream.rangeClosed(-3, 6)
                    .boxed()
                    .flatMap(power -> DECADE.stream().map(digits -> Double.valueOf(digits + "e" + power)))
                    .filter(stop -> stop >= from && stop <= to)
                    .toList();
            return new Slider(key, label, stops, start);
        }

        @Override
        public String initial() {
            return Numbers.exact(start);
        }

        @Override
        public String checked(String text) {
            double value = numberOrNaN(text) + 0.0; // Adding zero turns −0 into 0.
            if (!stops.contains(value)) {
                double nearest = Double.isNaN(value)
                        ? start
                        : Collections.min(stops, Comparator.comparingDouble(stop -> Math.abs(stop - value)));
                throw new BadInputException(
                        key + " needs a value that its slider has, such as " + Numbers.exact(nearest)
                                + ". They run from " + Numbers.exact(stops.get(0)) + " to "
                                + Numbers.exact(stops.get(stops.size() - 1)) + ".");
            }
            return Numbers.exact(value);
        }
    }

    record Choice<T>(String key, String label, List<Item<T>> items, String initial) implements LessonControl {
        public record Item<T>(String id, String title, T value) {}

        /**
         * Returns a choice among target distributions.
         *
         * @param title gives the title of each target in the list
         */
        static Choice<TargetDistribution> ofTargets(
                List<TargetDistribution> targets, Function<TargetDistribution, String> title) {
            List<Item<TargetDistribution>> items = targets.stream()
                    .map(target -> new Item<>(target.id(), title.apply(target), target))
                    .toList();
            return new Choice<>("target", "Target", items, targets.get(0).id());
        }

        public Item<T> item(String id) {
            return items.stream()
                    .filter(item -> item.id().equals(id))
                    .findFirst()
                    .orElseThrow(() -> new BadInputException(key + " needs one of "
                            + items.stream().map(Item::id).collect(Collectors.joining(", ")) + "."));
        }

        @Override
        public String checked(String text) {
            return item(text).id();
        }
    }

    record Typed(String key, String label, String initial, String help, UnaryOperator<String> check)
            implements LessonControl {
        @Override
        public String checked(String text) {
            return check.apply(text.strip());
        }
    }

    private static double numberOrNaN(String text) {
        try {
            return Numbers.parse(text);
        } catch (IllegalArgumentException notANumber) {
            return Double.NaN;
        }
    }

    private static String seed(String text) {
        if (!text.matches("[0-9]{1,6}")) {
            throw new BadInputException("The seed needs a whole number of up to six digits.");
        }
        return Integer.toString(Integer.parseInt(text));
    }
}
