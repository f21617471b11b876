package org.isopleth.batch;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.isopleth.samples.BadInputException;
import org.isopleth.samples.Run;
import org.isopleth.samples.Samples;

/** The chains that {@code exclude_chain}, {@code first_chain} and {@code chain_num} leave, by their files' numbers. */
public final class ChainChoice {
    private static final Pattern NUMBERED = Pattern.compile("(?s).*?(?<!\\d)(\\d{1,9})[^\\d/]*");

    private ChainChoice() {}

    public static Run apply(Keys keys, Run run, Consumer<String> warn) {
        Samples samples = run.samples();
        List<Integer> numbers = numbersOf(run);
        int first = keys.whole("first_chain").orElse(0);
        int last = keys.whole("chain_num").stream()
                .filter(number -> number > 0)
                .findFirst()
                .orElse(Integer.MAX_VALUE);
        List<Integer> excluded = new ArrayList<>();
        keys.take("exclude_chain")
                .ifPresent(entry -> Keys.words(entry).forEach(word -> excluded.add(Keys.whole(entry, word))));
        BitSet kept = new BitSet();
        for (int chain = 0; chain < samples.chains(); chain++) {
            int number = numbers.get(chain);
            if (number >= first && number <= last && !excluded.contains(number)) {
                kept.set(samples.chainStarts()[chain], samples.chainStarts()[chain + 1]);
            } else {
                List<String> files = run.provenance().files();
                warn.accept("Chain " + number + " is left out, as asked: "
                        + (files.size() == samples.chains()
                                ? files.get(chain)
                                : "the chains are counted from 1, in their order")
                        + ".");
            }
        }
        excluded.stream()
                .filter(number -> !numbers.contains(number))
                .forEach(number -> warn.accept(
                        "exclude_chain has " + number + ", but the chains that were read are " + numbers + "."));
        if (kept.isEmpty()) {
            throw new BadInputException("exclude_chain, first_chain and chain_num leave no chain of " + run.name()
                    + ", whose chains are numbered " + numbers + ".");
        }
        return new Run(
                run.name(),
                run.format(),
                samples.keepRows(kept::get),
                run.fixed(),
                run.burnIn(),
                run.warnings(),
                run.renamesOfFixed(),
                run.minimum(),
                run.provenance());
    }

    /** From 1 in their order, unless each is a numbered file. */
    private static List<Integer> numbersOf(Run run) {
        List<Integer> ofFiles = run.provenance().files().stream()
                .map(NUMBERED::matcher)
                .filter(Matcher::matches)
                .map(name -> Integer.valueOf(name.group(1)))
                .distinct()
                .toList();
        int chains = run.samples().chains();
        return ofFiles.size() == chains
                ? ofFiles
                : IntStream.rangeClosed(1, chains).boxed().toList();
    }
}
