package org.isopleth.analysis.convergence;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isopleth.analysis.context.AnalysisContext;
import org.isopleth.core.Numbers;
import org.isopleth.diagnostics.ChainGroups;
import org.isopleth.diagnostics.ChainScreen;
import org.isopleth.diagnostics.LongStays;
import org.isopleth.diagnostics.OutlierChain;
import org.isopleth.samples.Samples;

/**
 * What is wrong with particular chains of a run.
 *
 * @param standstill says that most chains do not move, so that none of them is to blame
 * @param modes says that the chains sit in separate modes, of which none can be dismissed
 * @param dispensable the numbers of the suspects that could be left out without hiding a mode that matters
 * @param visits the stretches in other modes, which {@link ModeSearch} adds for a run that has failed
 */
record ChainComparison(
        Optional<String> standstill,
        List<SuspectChain> suspects,
        Optional<String> modes,
        List<Integer> dispensable,
        List<ModeVisit> visits) {
    static final ChainComparison NONE =
            new ChainComparison(Optional.empty(), List.of(), Optional.empty(), List.of(), List.of());

    /** A gap in ln P. A second mode that is this much lower holds almost no probability, unless it is vastly wider. */
    static final double NEGLIGIBLE = 10;
    /** A chain whose ln P is known, and not this much lower than the others', is in a mode that matters. */
    static final double WORSE = 3;

    /** This share of the chains may go astray in an ensemble. */
    static final double STRAYS = 0.05;

    private static final int COLUMNS_FOR_STAYS = 4;
    private static final int GROUPS_NAMED = 3;

    boolean passes() {
        return standstill.isEmpty() && suspects.isEmpty() && modes.isEmpty();
    }

    /** Returns the numbers of the suspects that have this fault. */
    List<Integer> with(SuspectChain.Fault fault) {
        return suspects.stream()
                .filter(suspect -> suspect.fault() == fault)
                .map(SuspectChain::chain)
                .toList();
    }

    static ChainComparison of(AnalysisContext context, Map<String, ChainScreen> screens) {
        List<String> names = context.sampledInEveryRow();
        if (!context.isChain() || names.isEmpty()) {
            return NONE;
        }
        return new Search(context, names, screens, LogPosteriorLevels.of(context.samples())).compare();
    }

    private record Found(String parameter, OutlierChain outlier) {}

    private record Search(
            AnalysisContext context, List<String> names, Map<String, ChainScreen> screens, LogPosteriorLevels levels) {
        ChainComparison compare() {
            int chains = context.samples().chains();
            LongStays stays = stays();
            if (stays.stopped() > chains / 2 || stays.stuck().size() > chains / 2) {
                return new ChainComparison(
                        Optional.of(standstill(stays)), List.of(), Optional.empty(), List.of(), List.of());
            }
            Map<Integer, SuspectChain> suspects = new TreeMap<>();
            stays.stuck().forEach(each -> suspects.put(each.index(), standing(each)));
            Map<Integer, Found> outliers = outliers();
            outliers.forEach((index, found) -> {
                if (found.outlier.barelyMoves()) {
                    suspects.putIfAbsent(index, narrow(found));
                }
            });
            Set<Integer> dispensable = new TreeSet<>(suspects.keySet());
            Optional<String> modes = modes(suspects, dispensable);
            long elsewhere = outliers.keySet().stream()
                    .filter(index -> !suspects.containsKey(index))
                    .count();
            outliers.forEach((index, found) -> {
                if (modes.isEmpty() && !suspects.containsKey(index)) {
                    double gap = levels.belowOthers(index);
                    suspects.put(index, elsewhere(index, found.parameter, found.outlier.size(), gap));
                    if (gap > NEGLIGIBLE || (elsewhere <= STRAYS * chains && !(gap < WORSE))) {
                        dispensable.add(index);
                    }
                }
            });
            return new ChainComparison(
                    Optional.empty(),
                    List.copyOf(suspects.values()),
                    modes,
                    dispensable.stream().map(this::number).toList(),
                    List.of());
        }

        /** Returns whether so few chains could have gone astray, while more would show a mode that matters. */
        private boolean areStrays(long count) {
            int chains = context.samples().chains();
            return chains > 2 && count <= Math.max(1, STRAYS * chains);
        }

        private int number(int index) {
            return context.chains().get(index).number();
        }

        private LongStays stays() {
            Samples samples = context.samples();
            return LongStays.of(
                    IntStream.range(0, COLUMNS_FOR_STAYS)
                            .map(k -> k * (names.size() - 1) / (COLUMNS_FOR_STAYS - 1))
                            .distinct()
                            .mapToObj(index -> context.column(names.get(index)).values())
                            .toList(),
                    samples.weights(),
                    samples.chainStarts(),
                    context.columns().stepWeight());
        }

        private String standstill(LongStays stays) {
            int chains = context.samples().chains();
            if (stays.stopped() > chains / 2) {
                return chains == 1
                        ? "The chain stands still throughout its second half."
                        : stays.stopped() + " of the " + chains + " chains stand still throughout their second halves.";
            }
            double longest = stays.stuck().stream()
                    .mapToDouble(LongStays.Stuck::longest)
                    .max()
                    .orElseThrow();
            return (chains == 1 ? "The chain gets" : stays.stuck().size() + " of the " + chains + " chains get")
                    + " stuck, for up to " + Numbers.count(Math.round(longest), "step") + " at one point.";
        }

        /** Returns the clearest finding on each chain, unless most chains have one. */
        private Map<Integer, Found> outliers() {
            Comparator<Found> clearer = Comparator.comparing((Found each) -> each.outlier.barelyMoves())
                    .thenComparingInt(each -> each.outlier.to() - each.outlier.from())
                    .thenComparingDouble(each -> (each.outlier.barelyMoves() ? -1 : 1) * each.outlier.size());
            Map<Integer, Found> clearest = new TreeMap<>();
            Set<String> sampled = Set.copyOf(names);
            screens.forEach((name, screen) -> screen.outliers().stream()
                    .filter(unused -> sampled.contains(name))
                    .forEach(outlier ->
                            clearest.merge(outlier.index(), new Found(name, outlier), BinaryOperator.maxBy(clearer))));
            return clearest.size() > context.samples().chains() / 2 ? Map.of() : clearest;
        }

        /**
         * Looks for groups of chains in the parameter on which they differ most. A group that is far less probable is
         * added to the suspects. A few stray chains are left to the search for outliers.
         */
        private Optional<String> modes(Map<Integer, SuspectChain> suspects, Set<Integer> dispensable) {
            Set<String> sampled = Set.copyOf(names);
            Optional<String> worst = screens.entrySet().stream()
                    .filter(each ->
                            sampled.contains(each.getKey()) && each.getValue().offset() == ChainScreen.Offset.PLACE)
                    .max(Comparator.comparingDouble(each -> each.getValue().disagreement()))
                    .map(Map.Entry::getKey);
            if (worst.isEmpty()) {
                return Optional.empty();
            }
            String name = worst.orElseThrow();
            List<ChainGroups.Group> groups =
                    ChainGroups.of(context.column(name), context.samples().chainStarts()).stream()
                            .filter(group ->
                                    group.width() > 0 && !suspects.keySet().containsAll(group.chains()))
                            .toList();
            int apart = groups.stream().mapToInt(group -> group.chains().size()).sum()
                    - groups.stream()
                            .mapToInt(group -> group.chains().size())
                            .max()
                            .orElse(0);
            if (apart == 0 || areStrays(apart)) {
                return Optional.empty();
            }
            ChainGroups.Group best = groups.stream()
                    .max(Comparator.comparingDouble(group -> levels.of(group.chains())))
                    .orElseThrow();
            ToDoubleFunction<ChainGroups.Group> gap = group -> levels.of(best.chains()) - levels.of(group.chains());
            List<ChainGroups.Group> real = groups.stream()
                    .filter(group -> !(gap.applyAsDouble(group) > NEGLIGIBLE))
                    .toList();
            for (ChainGroups.Group group : groups) {
                if (!real.contains(group)) {
                    double distance = Math.abs(group.centre() - best.centre()) / best.width();
                    group.chains().forEach(index -> {
                        suspects.putIfAbsent(index, elsewhere(index, name, distance, gap.applyAsDouble(group)));
                        dispensable.add(index);
                    });
                }
            }
            return real.size() < 2 ? Optional.empty() : Optional.of(modesInWords(name, real));
        }

        private String modesInWords(String name, List<ChainGroups.Group> groups) {
            double gap = IntStream.range(1, groups.size())
                    .mapToDouble(k -> groups.get(k).centre() - groups.get(k - 1).centre())
                    .min()
                    .orElseThrow();
            double size = Math.max(
                    Math.abs(groups.get(0).centre()),
                    Math.abs(groups.get(groups.size() - 1).centre()));
            int figures = (int) Math.min(15, 2 + Math.max(0, Math.floor(Math.log10(size / gap))));
            return "The chains sit in " + groups.size() + " separate modes of " + name + ", and do not cross: "
                    + groups.stream()
                            .limit(GROUPS_NAMED)
                            .map(group -> Phrases.chains(group.chains().stream()
                                            .map(this::number)
                                            .toList())
                                    + " near " + Numbers.brief(group.centre(), figures))
                            .collect(Collectors.joining("; "))
                    + (groups.size() > GROUPS_NAMED ? "; and so on." : ".");
        }

        private SuspectChain standing(LongStays.Stuck stuck) {
            return new SuspectChain(
                    number(stuck.index()),
                    "",
                    SuspectChain.Fault.STUCK,
                    "Chain " + number(stuck.index()) + " is stuck: it stands still for "
                            + (stuck.share() > 0.995 ? "nearly all" : Numbers.percent(stuck.share(), 2))
                            + " of its time, once for " + Numbers.count(Math.round(stuck.longest()), "step")
                            + rowsInWords(stuck.index(), " from row %,d", stuck.row() + 1, 0) + ".");
        }

        private SuspectChain narrow(Found found) {
            OutlierChain outlier = found.outlier;
            boolean throughout =
                    outlier.to() - outlier.from() >= context.samples().chainLengths()[outlier.index()] - 1;
            return new SuspectChain(
                    number(outlier.index()),
                    found.parameter,
                    SuspectChain.Fault.STUCK,
                    "Chain " + number(outlier.index()) + " is stuck: in " + found.parameter + " it "
                            + (outlier.size() < 1e-6
                                    ? "stands still"
                                    : "spreads over only " + Numbers.percent(outlier.size(), 2)
                                            + " of the width of the others")
                            + (throughout
                                    ? ""
                                    : rowsInWords(
                                            outlier.index(),
                                            ", at least from row %,d to %,d",
                                            outlier.from() + 1,
                                            outlier.to()))
                            + ".");
        }

        /** Returns the words with the rows as they are in the files, or nothing if an edit has dropped some. */
        private String rowsInWords(int index, String format, int first, int second) {
            var chain = context.chains().get(index);
            return chain.rows() - chain.burnIn() == context.samples().chainLengths()[index]
                    ? String.format(Locale.ROOT, format, chain.burnIn() + first, chain.burnIn() + second)
                    : "";
        }

        private SuspectChain elsewhere(int index, String name, double distance, double gap) {
            String gapInWords = Double.isNaN(gap) ? "" : ", and its ln P is " + Phrases.gap(gap);
            return new SuspectChain(
                    number(index),
                    name,
                    gap > NEGLIGIBLE ? SuspectChain.Fault.IN_POOR_MODE : SuspectChain.Fault.ELSEWHERE,
                    "Chain " + number(index) + " is somewhere else: its " + name + " is " + Numbers.brief(distance, 2)
                            + " sd from the others'" + gapInWords + ". "
                            + (gap > NEGLIGIBLE
                                    ? "It is probably caught in a poor local maximum."
                                    : "It may have found a real, separate mode. Leaving the chain out would hide"
                                            + " that mode."));
        }
    }
}
