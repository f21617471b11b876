package org.isopleth.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.isopleth.core.BadInputException;
import org.isopleth.edits.Edit;
import org.isopleth.samples.Run;
import org.isopleth.samples.Samples;

/**
 * Applies the .ini keys {@code exclude_chain}, {@code first_chain} and {@code chain_num}, which choose chains by their
 * files' numbers.
 */
public final class ExcludedChains {

    private ExcludedChains() {}

    /** Returns the step that drops the excluded chains, if there are any. */
    public static Optional<Edit> of(IniKeys keys, Run run, Consumer<String> warn) {
        Samples samples = run.samples();
        List<Integer> numbers = run.chainNumbers();
        int first = keys.integer("first_chain").orElse(0);
        int last = keys.integer("chain_num").stream()
                .filter(number -> number > 0)
                .findFirst()
                .orElse(Integer.MAX_VALUE);
        if (keys.integer("chain_num").equals(OptionalInt.of(0)) && samples.chains() > 1) {
            warn.accept(
                    "chain_num = 0 asks for one file with no number, but " + samples.chains() + " chains were read.");
        }
        List<Integer> excluded = new ArrayList<>();
        keys.take("exclude_chain")
                .ifPresent(entry -> IniKeys.words(entry).forEach(word -> excluded.add(IniKeys.integer(entry, word))));
        List<Integer> dropped = new ArrayList<>();
        for (int chain = 0; chain < samples.chains(); chain++) {
            int number = numbers.get(chain);
            if (number < first || number > last || excluded.contains(number)) {
                dropped.add(number);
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
        if (dropped.size() == numbers.size()) {
            throw new BadInputException("exclude_chain, first_chain and chain_num leave no chain of " + run.name()
                    + ", whose chains are numbered " + numbers + ".");
        }

        return dropped.isEmpty() ? Optional.empty() : Optional.of(Edit.ofDroppedChains(dropped));
    }
}
