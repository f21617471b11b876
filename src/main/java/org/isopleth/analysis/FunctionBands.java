package org.isopleth.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.isopleth.analysis.context.DerivedKey;
import org.isopleth.analysis.context.ParameterPresentation;
import org.isopleth.analysis.context.RowsKey;
import org.isopleth.core.BadInputException;
import org.isopleth.core.JobMemory;
import org.isopleth.core.Numbers;
import org.isopleth.core.ParallelTasks;
import org.isopleth.formula.Formula;
import org.isopleth.formula.FormulaSweep;
import org.isopleth.samples.NamePatterns;

/**
 * A request for a {@link FunctionBand}, which any dataset with samples or Gaussians can answer.
 *
 * @param text a formula, or an array such as {@code mu[*]}, whose variable is its index
 * @param grid it is needed for a formula, and not used for an array
 * @param curves the number of sample curves
 */
public record FunctionBands(String text, Optional<VariableGrid> grid, List<Double> levels, int curves) {
    /** The name of the variable of an array. */
    public static final String INDEX = "index";

    /** The values at this many points are held at once, or at fewer if the run is large. */
    private static final int POINTS_AT_ONCE = 16;

    private static final int VALUES_AT_ONCE = 4_000_000;
    private static final Pattern ARRAY = Pattern.compile("[^\\s*()`+/^]++(?:\\*[\\d,]*+]|(?<=[_.])\\*)");

    private record Key(RowsKey base, ParameterPresentation presentation, FunctionBands request)
            implements DerivedKey<FunctionBand> {}

    public static boolean isArray(String text) {
        return ARRAY.matcher(text.strip()).matches();
    }

    /** Returns the names in a formula, or none if it is an array or cannot be read. */
    public static List<String> namesIn(String text) {
        try {
            return isArray(text) ? List.of() : Formula.parse(text).names();
        } catch (BadInputException reportedWhenDrawn) {
            return List.of();
        }
    }

    /** Returns the name of the quantity along the horizontal axis. */
    public String variable() {
        return isArray(text) ? INDEX : requireGrid().name();
    }

    private VariableGrid requireGrid() {
        return grid.orElseThrow(() -> new BadInputException("A formula needs over, which is " + VariableGrid.EXPECTED));
    }

    /** Returns the names of the parameters that it uses in a dataset. A name that the dataset lacks is refused. */
    public List<String> parametersIn(Posterior dataset) {
        return isArray(text)
                ? NamePatterns.expand(List.of(text.strip()), Posterior.namesAmong(List.of(dataset)), Set.of())
                : withoutVariable(resolvedIn(dataset));
    }

    private List<String> withoutVariable(Formula formula) {
        return formula.names().stream()
                .filter(name -> !name.equals(requireGrid().name()))
                .toList();
    }

    /** Refuses a variable that would hide one of the dataset's parameters, and a formula that cannot be read. */
    public void requireUnambiguousIn(Posterior dataset) {
        if (isArray(text)) {
            return;
        }
        Formula formula = Formula.parse(text);
        if (FunctionRows.knows(dataset, variable())) {
            throw new BadInputException(dataset.name() + " has a parameter named " + variable()
                    + ", so the variable of the function needs another name");
        }
        if (dataset.has("pi")) {
            Formula.rejectBarePi(text);
        }
        formula.requireNoneHidden(name -> FunctionRows.knows(dataset, name));
    }

    private Formula resolvedIn(Posterior dataset) {
        return Formula.parse(text)
                .resolved(name -> name.equals(variable()) ? Formula.ofName(name) : FunctionRows.resolve(dataset, name));
    }

    /** Returns the band of a dataset. It is refused if it has no finite value at all. */
    public FunctionBand of(Posterior dataset) {
        if (!dataset.published().isEmpty()) {
            throw new BadInputException("Published values have no joint distribution, so they give no band.");
        }
        requireUnambiguousIn(dataset);
        Supplier<FunctionBand> compute = () -> isArray(text) ? ofArray(dataset) : ofFormula(dataset);
        FunctionBand band = dataset.sampled()
                .map(Analysis::context)
                .map(context -> context.cached(
                        "The function",
                        new Key(context.rowsKey(), context.view().presentation(), this),
                        compute,
                        found -> found.points().size() * (12L + 2L * levels.size() + curves)))
                .orElseGet(compute);
        if (Arrays.stream(band.median()).allMatch(Double::isNaN)) {
            throw new BadInputException(
                    "The function has no finite value in any row of " + dataset.name() + "." + aboutIntegrals());
        }
        return band;
    }

    /** Returns what a reader of the band should know. */
    public List<String> warnings(FunctionBand band) {
        return band.omissions().map(said -> said + aboutIntegrals()).stream().toList();
    }

    private String aboutIntegrals() {
        return !isArray(text) && Formula.parse(text).hasIntegral() ? " " + Formula.WHEN_NO_INTEGRAL + "." : "";
    }

    private FunctionBand ofFormula(Posterior dataset) {
        Formula formula = resolvedIn(dataset);
        List<String> names = withoutVariable(formula);
        FunctionRows rows = FunctionRows.of(dataset, names);
        int count = rows.weights().length;
        int atOnce = Math.max(2, Math.min(POINTS_AT_ONCE, VALUES_AT_ONCE / count));
        JobMemory.current()
                .require((long) Double.BYTES * count * (atOnce + names.size() + formula.integralCount() + 4));
        var sweep = new FormulaSweep(formula, variable(), count, rows.columnOf());
        int[] examples = rows.picked(curves);
        double[][] values = new double[atOnce][count];
        double[] x = requireGrid().values();
        List<FunctionBand.Point> points = new ArrayList<>();
        List<double[]> groups = IntStream.iterate(0, first -> first < x.length, first -> first + atOnce)
                .mapToObj(first -> Arrays.copyOfRange(x, first, Math.min(x.length, first + atOnce)))
                .toList();
        sweep.tryOut(groups);
        for (double[] at : groups) {
            ParallelTasks.stopIfCancelled();
            sweep.evaluate(at, values);
            points.addAll(ParallelTasks.map(
                    at.length, k -> FunctionBand.Point.of(at[k], values[k], rows.weights(), levels, examples)));
        }
        return new FunctionBand(variable(), levels, List.copyOf(points));
    }

    private FunctionBand ofArray(Posterior dataset) {
        List<String> names = parametersIn(dataset);
        if (names.size() < 2) {
            throw new BadInputException("A band needs two or more elements, but " + text + " is only " + names.get(0));
        }
        double[] indices = names.stream().mapToDouble(this::indexIn).toArray();
        Map<String, Double> fixed = dataset.fixed();
        FunctionRows rows = FunctionRows.of(
                dataset, names.stream().filter(name -> !fixed.containsKey(name)).toList());
        int[] examples = rows.picked(curves);
        List<Integer> order = IntStream.range(0, names.size())
                .boxed()
                .sorted(Comparator.comparingDouble(k -> indices[k]))
                .toList();
        return new FunctionBand(INDEX, levels, ParallelTasks.map(order, k -> {
            double[] values =
                    FunctionRows.resolve(dataset, names.get(k)).column(rows.weights().length, rows.columnOf());
            return FunctionBand.Point.of(indices[k], values, rows.weights(), levels, examples);
        }));
    }

    /** Returns the number that the star stands for in the name of an element. */
    private double indexIn(String name) {
        String pattern = text.strip();
        int star = pattern.indexOf('*');
        String index = name.substring(star, name.length() - (pattern.length() - star - 1));
        try {
            return Numbers.parse(index);
        } catch (IllegalArgumentException notANumber) {
            throw new BadInputException(
                    "A band over an index needs one number in the place of the *, but " + pattern + " matches " + name
                            + ". For a matrix, give the other index, as in a[1,*]",
                    notANumber);
        }
    }
}
