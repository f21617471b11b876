package org.isopleth.lessons;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.isopleth.lab.ToyRuns;
import org.isopleth.samples.BadInputException;

/**
 * Where some dials stand. Asking about any other dial is a fault, so a result that is cached under the positions that
 * it was given cannot depend on more.
 */
public record Positions(Map<String, String> byKey) {
    public Positions {
        byKey = Collections.unmodifiableMap(new LinkedHashMap<>(byKey));
    }

    /** A dial that is not given stands where it starts. So does one that is given wrongly, once its fault is told. */
    public static Positions of(List<Dial> dials, Map<String, String> given, Consumer<String> faults) {
        Map<String, String> byKey = new LinkedHashMap<>();
        for (Dial dial : dials) {
            byKey.put(dial.key(), dial.initial());
            try {
                byKey.put(dial.key(), dial.checked(given.getOrDefault(dial.key(), dial.initial())));
            } catch (BadInputException fault) {
                faults.accept(String.valueOf(fault.getMessage()));
            }
        }
        return new Positions(byKey);
    }

    public static Positions atStart(List<Dial> dials) {
        return of(dials, Map.of(), fault -> {});
    }

    public Positions with(Dial dial, String text) {
        Map<String, String> changed = new LinkedHashMap<>(byKey);
        changed.put(dial.key(), dial.checked(text));
        return new Positions(changed);
    }

    Positions only(List<Dial> dials) {
        Map<String, String> kept = new LinkedHashMap<>();
        dials.forEach(dial -> kept.put(dial.key(), text(dial)));
        return new Positions(kept);
    }

    public String text(Dial dial) {
        return Objects.requireNonNull(byKey.get(dial.key()), dial.key());
    }

    public double number(Dial dial) {
        return Double.parseDouble(text(dial));
    }

    public int whole(Dial dial) {
        return (int) number(dial);
    }

    <T> T pick(Dial.Choice<T> dial) {
        return dial.item(text(dial)).value();
    }

    /** Each stream has numbers of its own. */
    Random random(int stream) {
        return ToyRuns.random(whole(Dial.SEED), stream);
    }

    /** As in {@code n=100&seed=1}, with all that is not plain escaped. */
    public String joinedBy(String separator) {
        return byKey.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + URLEncoder.encode(entry.getValue(), StandardCharsets.UTF_8))
                .collect(Collectors.joining(separator));
    }
}
