package org.isopleth.analysis.convergence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.analysis.context.AnalysisContext;
import org.isopleth.analysis.context.BestFitChoice;
import org.isopleth.diagnostics.Sojourns;
import org.isopleth.samples.Chain;
import org.isopleth.samples.WeightedQuantiles;

/**
 * Looks again at a run that has failed, for what seems to be a stuck chain or a burn-in but is a mode. It changes the
 * reasons and what may be left out, and never whether the run passes.
 */
final class ModeSearch {
    /** A chain whose ln P is this much above the others' is clearly higher. */
    private static final double HIGHER = 2;
    /** The best twentieth of a chain lies around this quantile of its −ln P. */
    private static final double BEST = 0.025;
    /** Smaller ratios of widths may be noise, which would add up over many parameters. */
    private static final double OTHER_WIDTH = 1.5;
    /** Chains that make this many visits in all, and over two each, do cross between the modes. */
    private static final int MANY_VISITS = 10;
    /** A visit that takes this share of a chain is all of it. */
    private static final double THROUGHOUT = 0.95;

    private final AnalysisContext context;
    private final ChainComparison found;
    private final int[] starts;
    private final double[] weights;
    private final Optional<double[]> minusLogPosterior;
    private final Map<Integer, SuspectChain> suspects = new TreeMap<>();
    private final Set<Integer> dispensable;
    private final List<Integer> trusted;

    private ModeSearch(AnalysisContext context, ChainComparison found) {
        this.context = context;
        this.found = found;
        starts = context.samples().chainStarts();
        weights = context.samples().weights();
        minusLogPosterior = Optional.ofNullable(BestFitChoice.usableMinusLogPosterior(context.samples()));
        found.suspects().forEach(suspect -> suspects.put(suspect.chain(), suspect));
        dispensable = new TreeSet<>(found.dispensable());
        trusted = IntStream.range(0, starts.length - 1)
                .filter(index -> !suspects.containsKey(number(index)))
                .boxed()
                .toList();
    }

    /** Returns the comparison with the modes that show in these parameters, in the suspects' own, or in ln P. */
    static ChainComparison revise(AnalysisContext context, ChainComparison found, List<String> parameters) {
        var search = new ModeSearch(context, found);
        return found.standstill().isPresent() || search.trusted.isEmpty() ? found : search.revised(parameters);
    }

    private ChainComparison revised(List<String> parameters) {
        List<List<ModeVisit>> byColumn = Stream.of(
                        parameters.stream(), found.suspects().stream().map(SuspectChain::parameter), Stream.of(""))
                .flatMap(names -> names)
                .distinct()
                .map(this::visitsIn)
                .toList();
        Comparator<ModeVisit> clearer = Comparator.comparing(ModeVisit::matters)
                .thenComparing(visit -> !visit.parameter().isEmpty())
                .thenComparingDouble(visit ->
                        visit.sojourn().distance() * visit.sojourn().rows().count());
        Map<Integer, ModeVisit> clearest = new TreeMap<>();
        byColumn.stream()
                .filter(visits -> !areMany(visits))
                .flatMap(List::stream)
                .forEach(visit -> clearest.merge(visit.index(), visit, BinaryOperator.maxBy(clearer)));
        clearest.values().forEach(this::name);
        minusLogPosterior.ifPresent(this::keepHigherChains);
        return new ChainComparison(
                found.standstill(),
                List.copyOf(suspects.values()),
                found.modes(),
                List.copyOf(dispensable),
                byColumn.stream().flatMap(List::stream).toList());
    }

    private int number(int index) {
        return context.chains().get(index).number();
    }

    private static long visitors(Stream<Sojourns.Sojourn> sojourns) {
        return sojourns.map(sojourn -> sojourn.rows().chain()).distinct().count();
    }

    private static boolean areMany(List<ModeVisit> visits) {
        return visits.size() >= MANY_VISITS
                && visits.size() > 2 * visitors(visits.stream().map(ModeVisit::sojourn));
    }

    private List<ModeVisit> visitsIn(String parameter) {
        List<String> sampled = context.sampledInEveryRow();
        Optional<Sojourns> all = ModeVisit.column(context, parameter)
                .map(column -> Sojourns.of(column, starts, trusted, Math.max(1, sampled.size())));
        if (all.isEmpty() || all.orElseThrow().away().isEmpty()) {
            return List.of();
        }
        Sojourns sojourns = all.orElseThrow();
        boolean few = visitors(sojourns.away().stream()) <= ChainComparison.STRAYS * (starts.length - 1);
        double atHome = level(sojourns.home());
        Map<String, Double> widthsAtHome = new HashMap<>();
        List<ModeVisit> visits = new ArrayList<>();
        for (Sojourns.Sojourn sojourn : sojourns.away()) {
            List<Sojourns.Rows> rows = List.of(sojourn.level());
            double gap = atHome - level(rows);
            if (parameter.isEmpty() && !(gap < -HIGHER)) {
                continue;
            }
            // A lower mode holds as much probability if it is wider.
            boolean negligible = gap > ChainComparison.NEGLIGIBLE
                    && gap - logVolumeRatio(sampled, rows, sojourns.home(), widthsAtHome) > ChainComparison.NEGLIGIBLE;
            boolean stray = few
                    && !(gap < ChainComparison.WORSE)
                    && !hasFault(sojourn.rows().chain(), SuspectChain.Fault.STUCK);
            visits.add(new ModeVisit(
                    parameter,
                    sojourn,
                    gap,
                    negligible
                            ? ModeVisit.Standing.NEGLIGIBLE
                            : stray ? ModeVisit.Standing.STRAY : ModeVisit.Standing.MATTERS));
        }
        return visits;
    }

    private double logVolumeRatio(
            List<String> names, List<Sojourns.Rows> rows, List<Sojourns.Rows> home, Map<String, Double> widthsAtHome) {
        return names.stream()
                .mapToDouble(name ->
                        Math.log(width(name, rows) / widthsAtHome.computeIfAbsent(name, key -> width(key, home))))
                .filter(ratio -> Double.isFinite(ratio) && Math.abs(ratio) > Math.log(OTHER_WIDTH))
                .sum();
    }

    private double width(String name, List<Sojourns.Rows> rows) {
        double[] values = context.column(name).values();
        double mean = mean(values, rows, value -> value);
        return Math.sqrt(mean(values, rows, value -> (value - mean) * (value - mean)));
    }

    /** Returns the mean ln P of some rows, or NaN if they have none. */
    private double level(List<Sojourns.Rows> rows) {
        return minusLogPosterior
                .map(values -> mean(values, rows, value -> -value))
                .orElse(Double.NaN);
    }

    private double mean(double[] values, List<Sojourns.Rows> stretches, DoubleUnaryOperator function) {
        double sum = 0;
        double total = 0;
        for (Sojourns.Rows rows : stretches) {
            for (int row = rows.from(); row < rows.to(); row++) {
                if (Double.isFinite(values[row])) {
                    sum += weights[row] * function.applyAsDouble(values[row]);
                    total += weights[row];
                }
            }
        }
        return sum / total;
    }

    private boolean hasFault(int index, SuspectChain.Fault fault) {
        SuspectChain suspect = suspects.get(number(index));
        return suspect != null && suspect.fault() == fault;
    }

    /** Names a chain for its visit, unless what is said of it is already right. */
    private void name(ModeVisit visit) {
        int index = visit.index();
        int number = number(index);
        boolean throughout = visit.sojourn().rows().count() >= THROUGHOUT * (starts[index + 1] - starts[index]);
        boolean isTold = throughout
                && (suspects.containsKey(number)
                        ? hasFault(index, SuspectChain.Fault.ELSEWHERE)
                        : found.modes().isPresent());
        String words = "Chain " + number + (throughout ? " is in another mode" : " visits another mode" + when(visit))
                + ": there " + visit.inWords() + ".";
        if (visit.matters() && !isTold) {
            dispensable.remove(number);
            suspects.put(
                    number,
                    new SuspectChain(
                            number,
                            visit.parameter(),
                            SuspectChain.Fault.IN_OTHER_MODE,
                            words
                                    + (visit.gap() > ChainComparison.NEGLIGIBLE
                                            ? " It is wider, so it may still matter."
                                            : "")));
        } else if (throughout && hasFault(index, SuspectChain.Fault.STUCK)) {
            suspects.put(
                    number,
                    new SuspectChain(
                            number,
                            visit.parameter(),
                            SuspectChain.Fault.IN_POOR_MODE,
                            words + " It is probably caught in a poor local maximum."));
        }
    }

    /** The rows are given as they are in the files, unless an edit has dropped some. */
    private String when(ModeVisit visit) {
        Sojourns.Rows rows = visit.sojourn().rows();
        Chain chain = context.chains().get(rows.chain());
        int start = starts[rows.chain()];
        int shift = chain.burnIn() - start;
        return chain.rows() - chain.burnIn() == starts[rows.chain() + 1] - start
                ? String.format(Locale.ROOT, ", from about row %,d to %,d", rows.from() + shift + 1, rows.to() + shift)
                : "";
    }

    /** A chain that is higher than the others, on the whole or at its best, may have found a peak that they have not. */
    private void keepHigherChains(double[] values) {
        if (found.suspects().isEmpty()) {
            return;
        }
        double usualLevel = level(trusted.stream().map(this::allOf).toList());
        double usualBest = best(values, trusted);
        for (int index = 0; index < starts.length - 1; index++) {
            SuspectChain suspect = suspects.get(number(index));
            if (suspect == null || suspect.fault() == SuspectChain.Fault.IN_OTHER_MODE) {
                continue;
            }
            double onTheWhole = usualLevel - level(List.of(allOf(index)));
            double gap = onTheWhole < -HIGHER ? onTheWhole : usualBest - best(values, List.of(index));
            if (gap < -HIGHER) {
                boolean isTold = onTheWhole < -HIGHER && suspect.fault() == SuspectChain.Fault.ELSEWHERE;
                String words = (onTheWhole < -HIGHER ? " Its" : " At its best, its") + " ln P is " + Phrases.gap(gap)
                        + " than the others'.";
                dispensable.remove(suspect.chain());
                suspects.put(
                        suspect.chain(),
                        new SuspectChain(
                                suspect.chain(),
                                suspect.parameter(),
                                SuspectChain.Fault.HIGHER,
                                suspect.words() + (isTold ? "" : words)));
            }
        }
    }

    private Sojourns.Rows allOf(int index) {
        return new Sojourns.Rows(index, starts[index], starts[index + 1]);
    }

    /** Returns the ln P of the best twentieth of some chains. */
    private double best(double[] values, List<Integer> chains) {
        int[] rows = chains.stream()
                .flatMapToInt(index -> IntStream.range(starts[index], starts[index + 1]))
                .filter(row -> Double.isFinite(values[row]) && weights[row] > 0)
                .toArray();
        return rows.length == 0
                ? Double.NaN
                : -WeightedQuantiles.of(
                        Arrays.stream(rows).mapToDouble(row -> values[row]).toArray(),
                        Arrays.stream(rows).mapToDouble(row -> weights[row]).toArray(),
                        BEST)[0];
    }
}
