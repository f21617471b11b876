package org.isopleth.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.isopleth.analysis.Analysis;
import org.isopleth.formats.IniFile;

/**
 * The principal components that an .ini file asks for.
 *
 * @param maps N, L or M for each name
 * @param unit the index of the name whose exponent is 1, or -1 for the one that leads each component
 */
record PcaRequest(List<String> names, String maps, int unit) {

    /** Returns the request, or empty if there is none or, with a warning, if this run cannot meet it. */
    static Optional<PcaRequest> of(IniKeys keys, Analysis analysis, Consumer<String> warn) {
        OptionalInt count = keys.integer("PCA_num");
        if (count.orElse(1) <= 0) {
            List.of("PCA_params", "PCA_func", "PCA_normparam").forEach(keys::take);
            return Optional.empty();
        }
        Optional<IniFile.Entry> listed = keys.take("PCA_params");
        if (listed.isEmpty()) {
            count.ifPresent(unused -> warn.accept("No .PCA is written, since PCA_params is missing."));
            return Optional.empty();
        }
        var lists = new ParameterLists(analysis, warn);
        List<List<String>> byWord = listed.get().value().equalsIgnoreCase("all")
                ? lists.all().stream()
                        .limit(count.orElse(Integer.MAX_VALUE))
                        .map(List::of)
                        .toList()
                : lists.byWord(listed.get());
        List<String> names = new ArrayList<>();
        String maps = mapsFor(byWord, keys.take("PCA_func"), names);
        if (names.size() < 2) {
            warn.accept("No .PCA is written, since PCA_params has fewer than two parameters that vary.");
            return Optional.empty();
        }
        Optional<IniFile.Entry> unit =
                keys.take("PCA_normparam").filter(entry -> !entry.value().equals("0"));
        unit.filter(entry -> !names.contains(entry.value()))
                .ifPresent(entry ->
                        warn.accept(entry.warning("PCA_normparam is not among the parameters, so it is not used.")));
        return Optional.of(new PcaRequest(
                names, maps, unit.map(entry -> names.indexOf(entry.value())).orElse(-1)));
    }

    /** Adds the names to the list, and returns their letters. A name that is left out takes its letter with it. */
    private static String mapsFor(List<List<String>> byWord, Optional<IniFile.Entry> letters, List<String> names) {
        int places =
                byWord.stream().mapToInt(found -> Math.max(1, found.size())).sum();
        String given = letters.map(entry -> entry.value().replace(" ", "").toUpperCase(Locale.ROOT))
                .orElse("N".repeat(places));
        int needed = byWord.stream().mapToInt(List::size).sum();
        if (!given.matches("[NLM]{" + needed + ",}")) {
            throw letters.orElseThrow().error("PCA_func needs one of N, L and M for each of PCA_params.");
        }
        StringBuilder maps = new StringBuilder();
        int place = 0;
        for (List<String> found : byWord) {
            place += found.isEmpty() && given.length() >= places ? 1 : 0;
            for (String name : found) {
                if (!names.contains(name)) {
                    names.add(name);
                    maps.append(given.charAt(place));
                }
                place++;
            }
        }
        return maps.toString();
    }
}
