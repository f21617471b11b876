package org.isopleth.formats.parsed;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.Trajectories;

/** Finds a Hamiltonian sampler's records among the columns that are not parameters, by the names that samplers give them. */
public final class TrajectoryColumns {
    /** Stan, PyMC, NumPyro and Turing all allow this depth unless they are told otherwise. */
    private static final int USUAL_MAX_DEPTH = 10;

    private static final Set<String> ENERGY = Set.of("energy", "hamiltonianenergy");
    private static final Set<String> DEPTH = Set.of("treedepth", "depth");
    private static final Set<String> AT_MAX_DEPTH = Set.of("reachedmaxtreedepth", "maxdepthreached");
    private static final Set<String> WARM_UP = Set.of("isadapt", "tune");

    private final List<ParsedColumn> columns;
    private final Optional<double[]> warmUp;

    TrajectoryColumns(List<ParsedColumn> columns) {
        this.columns = columns;
        // Some versions of Turing leave the flag on in every row.
        warmUp = named(WARM_UP).filter(flags -> Arrays.stream(flags).anyMatch(flag -> flag == 0));
    }

    /** Returns whether a reader that skips most of a sampler's statistics should keep this one. */
    public static boolean isWanted(String name) {
        String spelling = ColumnNames.spelling(name);
        return ENERGY.contains(spelling) || DEPTH.contains(spelling) || AT_MAX_DEPTH.contains(spelling);
    }

    private Optional<double[]> named(Set<String> spellings) {
        return columns.stream()
                .filter(column ->
                        column.role() == ColumnRole.UNUSED && spellings.contains(ColumnNames.spelling(column.name())))
                .map(ParsedColumn::values)
                .findFirst();
    }

    private Optional<List<Integer>> divergent() {
        return columns.stream()
                .filter(column -> column.role() == ColumnRole.DIVERGENT)
                .findFirst()
                .map(flags -> rowsWhere(flags.values(), flag -> flag > 0));
    }

    /** Returns the number of divergences after warm-up, if the sampler flags them. */
    OptionalInt divergences() {
        return divergent().stream().mapToInt(List::size).findFirst();
    }

    /** Returns the records. Without divergence flags, a column named energy or depth is not taken as one. */
    Trajectories trajectories(OptionalInt statedMaxDepth) {
        if (divergent().isEmpty()) {
            return Trajectories.NONE;
        }
        Optional<double[]> depths = named(DEPTH);
        int deepest = (int) depths.stream()
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        Optional<List<Integer>> flagged = named(AT_MAX_DEPTH).map(flags -> rowsWhere(flags, flag -> flag > 0));
        boolean isReached = deepest > 0 && !flagged.orElse(List.of()).isEmpty();
        int maxDepth = statedMaxDepth.orElse(isReached ? deepest : Math.max(USUAL_MAX_DEPTH, deepest));
        Optional<List<Integer>> hits = flagged.or(() -> depths.map(all -> rowsWhere(all, depth -> depth >= maxDepth)));
        return new Trajectories(
                divergent().orElseThrow(),
                named(ENERGY)
                        .map(all -> IntStream.range(0, all.length)
                                .mapToDouble(row -> counts(row) ? all[row] : Double.NaN)
                                .toArray())
                        .orElse(new double[0]),
                hits.isPresent() ? OptionalInt.of(maxDepth) : OptionalInt.empty(),
                hits.orElse(List.of()));
    }

    private boolean counts(int row) {
        return warmUp.isEmpty() || !(warmUp.get()[row] > 0);
    }

    private List<Integer> rowsWhere(double[] values, DoublePredicate test) {
        return IntStream.range(0, values.length)
                .filter(row -> test.test(values[row]) && counts(row))
                .boxed()
                .toList();
    }
}
