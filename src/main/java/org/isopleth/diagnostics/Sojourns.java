package org.isopleth.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.isopleth.samples.WeightedValues;

/**
 * The stretches that chains spend in another mode of one column: apart from where most of them end, level, and mixing.
 * A chain on its way in is not level, and one that is stuck does not mix.
 *
 * @param home late stretches that lie where most chains end
 * @param away in the order of the rows
 */
public record Sojourns(List<Rows> home, List<Sojourn> away) {
    /** In the sd of the wider of two places. */
    private static final double APART = 3;
    /** A stretch with less of the usual spread could be a chain that is stuck at an ordinary point. */
    private static final double NARROW = 0.25;
    /** The chance that an ordinary point is taken for another place, in any parameter, is below this. */
    private static final double CHANCE = 0.01;

    /** A block of rows whose mean is within this many sd of home is there. */
    private static final double AT_HOME = 0.5;

    private static final int BLOCK = 16;
    private static final int BATCHES = 16;
    private static final int MIN_ROWS = 2 * BATCHES;
    /** Batch means have this share of the variance in 20 correlation times, and about 0.9 of it in a random walk. */
    private static final double MIXED = 0.5;
    /** A stretch that is twice as far as it must be, and not narrow, need last only about seven. */
    private static final double MIXED_IF_FAR = 0.75;
    /** The halves of a level stretch differ by less than this share of its distance. */
    private static final double LEVEL = 0.2;

    private static final int LATE_TENTHS = 3;
    private static final double SD_PER_MAD = 1.4826;

    /**
     * Rows of one chain, counted from the start of the run.
     *
     * @param chain its position among the chains, from 0
     * @param to the row after the last
     */
    public record Rows(int chain, int from, int to) {
        public int count() {
            return to - from;
        }
    }

    /**
     * One stretch in another mode.
     *
     * @param level the part of it that is level, from which the rest is measured
     * @param distance from home, in the sd there
     */
    public record Sojourn(Rows rows, Rows level, double centre, double width, double distance) {}

    /**
     * Searches a column that has a value in every row.
     *
     * @param trusted the positions of the chains whose ends show where home is; at least one
     * @param parameters how many the run has
     */
    public static Sojourns of(WeightedValues column, int[] starts, List<Integer> trusted, int parameters) {
        List<Rows> late = trusted.stream()
                .flatMap(chain -> IntStream.range(0, LATE_TENTHS).mapToObj(tenth -> {
                    int rows = Math.max(1, (starts[chain + 1] - starts[chain]) / 10);
                    int from = Math.max(starts[chain], starts[chain + 1] - (tenth + 1) * rows);
                    return new Rows(chain, from, from + rows);
                }))
                .toList();
        List<double[]> middles = late.stream()
                .map(rows -> ChainGroups.middleOf(column, rows.from, rows.to))
                .toList();
        double centre = median(middles.stream().mapToDouble(middle -> middle[1]));
        double scatter = SD_PER_MAD * median(middles.stream().mapToDouble(middle -> Math.abs(middle[1] - centre)));
        double below = Math.hypot(scatter, median(middles.stream().mapToDouble(middle -> middle[1] - middle[0])));
        double above = Math.hypot(scatter, median(middles.stream().mapToDouble(middle -> middle[2] - middle[1])));
        List<Rows> home = IntStream.range(0, late.size())
                .filter(k -> Math.abs(middles.get(k)[1] - centre) <= APART * Math.max(below, above))
                .mapToObj(late::get)
                .toList();
        var search = new Search(column, centre, below, above, Math.sqrt(2 * Math.log(parameters / CHANCE)));
        return new Sojourns(home, below > 0 && above > 0 ? search.in(starts) : List.of());
    }

    private static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted[(sorted.length - 1) / 2];
    }

    /** Home has a centre and an sd on each side. A narrow stretch must be {@code byChance} of those sd from it. */
    private record Search(WeightedValues column, double centre, double below, double above, double byChance) {
        List<Sojourn> in(int[] starts) {
            List<Rows> excursions = IntStream.range(0, starts.length - 1)
                    .boxed()
                    .flatMap(chain -> excursions(chain, starts[chain], starts[chain + 1]).stream())
                    .toList();
            List<Optional<Sojourn>> level =
                    excursions.stream().map(this::ifLevel).toList();
            List<Sojourn> modes = level.stream().flatMap(Optional::stream).toList();
            return IntStream.range(0, excursions.size())
                    .mapToObj(k -> level.get(k).or(() -> ifAmong(modes, excursions.get(k))))
                    .flatMap(Optional::stream)
                    .toList();
        }

        /** Returns the long stretches that are far to one side of home, without their ways there and back. */
        private List<Rows> excursions(int chain, int start, int end) {
            List<Rows> found = new ArrayList<>();
            for (int from = start, to = start; from < end; from = to) {
                double side = side(from, end);
                do {
                    to = Math.min(end, to + BLOCK);
                } while (to < end && side(to, end) == side);
                if (side != 0 && to - from >= MIN_ROWS) {
                    double median = ChainGroups.middleOf(column, from, to)[1];
                    if (distance(median) > APART) {
                        found.add(trimmed(
                                new Rows(chain, Math.max(start, from - BLOCK), Math.min(end, to + BLOCK)), median));
                    }
                }
            }
            return found;
        }

        /** Returns the side of home on which a block lies, or 0 if it is there. Single rows may reach home by chance. */
        private double side(int from, int end) {
            double mean = Arrays.stream(column.values(), from, Math.min(end, from + BLOCK))
                    .average()
                    .orElseThrow();
            return distance(mean) > AT_HOME ? Math.signum(mean - centre) : 0;
        }

        /** Cuts the rows at both ends that are nearer to home than to the median. */
        private Rows trimmed(Rows rows, double median) {
            double[] values = column.values();
            int from = rows.from;
            int to = rows.to;
            while (to - from > 1 && (values[from] - centre) / (median - centre) < 0.5) {
                from++;
            }
            while (to - from > 1 && (values[to - 1] - centre) / (median - centre) < 0.5) {
                to--;
            }
            return new Rows(rows.chain, from, to);
        }

        private double distance(double value) {
            return Math.abs(value - centre) / sdTowards(value);
        }

        private double sdTowards(double value) {
            return value > centre ? above : below;
        }

        private Sojourn measure(Rows rows, Rows part) {
            double[] middle = ChainGroups.middleOf(column, part.from, part.to);
            return new Sojourn(rows, part, middle[1], middle[2] / 2 - middle[0] / 2, distance(middle[1]));
        }

        /** A chain may be slow to arrive or to leave, so half of the stretch will do if it is twice as clear. */
        private Optional<Sojourn> ifLevel(Rows rows) {
            int half = rows.count() / 2;
            return Optional.of(measure(rows, rows))
                    .filter(whole -> isMode(whole, 1))
                    .or(() -> IntStream.of(half, half / 2, 0)
                            .filter(skipped -> half >= MIN_ROWS)
                            .mapToObj(skipped -> new Rows(rows.chain, rows.from + skipped, rows.from + skipped + half))
                            .map(part -> measure(rows, part))
                            .filter(part -> isMode(part, 2))
                            .findFirst());
        }

        private boolean isMode(Sojourn found, double strictness) {
            Rows rows = found.level;
            double gap = Math.abs(found.centre - centre);
            double apart = gap / Math.max(found.width, sdTowards(found.centre));
            boolean narrow = found.width < NARROW * sdTowards(found.centre);
            if (rows.count() < MIN_ROWS || !(found.width > 0) || apart < (narrow ? byChance : APART)) {
                return false;
            }
            int middle = rows.from + rows.count() / 2;
            double drift = ChainGroups.middleOf(column, rows.from, middle)[1]
                    - ChainGroups.middleOf(column, middle, rows.to)[1];
            return strictness * Math.abs(drift) < LEVEL * gap
                    && strictness * shareOfBatches(found) < (apart > 2 * APART && !narrow ? MIXED_IF_FAR : MIXED);
        }

        /** Returns the variance of batch means over that of the rows. A few wild rows would hide it, so they are clipped. */
        private double shareOfBatches(Sojourn found) {
            double[] values = column.values();
            double[] weights = column.weights();
            Rows rows = found.level;
            double[] sums = new double[BATCHES];
            double[] totals = new double[BATCHES];
            double squares = 0;
            for (int row = rows.from; row < rows.to; row++) {
                int batch = (int) ((long) (row - rows.from) * BATCHES / rows.count());
                double value = Math.max(-APART, Math.min(APART, (values[row] - found.centre) / found.width));
                sums[batch] += weights[row] * value;
                totals[batch] += weights[row];
                squares += weights[row] * value * value;
            }
            double ofMean = Math.pow(Arrays.stream(sums).sum(), 2)
                    / Arrays.stream(totals).sum();
            double between = IntStream.range(0, BATCHES)
                    .filter(batch -> totals[batch] > 0)
                    .mapToDouble(batch -> sums[batch] * sums[batch] / totals[batch])
                    .sum();
            return (between - ofMean) / (squares - ofMean);
        }

        /** A chain whose steps are too long for a mode hardly moves in it, but is in it if another chain mixes there. */
        private Optional<Sojourn> ifAmong(List<Sojourn> modes, Rows rows) {
            return Optional.of(measure(rows, rows))
                    .filter(own -> modes.stream()
                            .anyMatch(mode ->
                                    Math.abs(own.centre - mode.centre) < 2 * mode.width && own.width < 2 * mode.width));
        }
    }
}
