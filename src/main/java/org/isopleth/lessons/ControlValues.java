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
import org.isopleth.core.BadInputException;
import org.isopleth.lab.ToyRuns;

/**
 * The values of some of a lesson's controls. Asking for any other control is an error, so a result that is cached under
 * these values cannot depend on more.
 */
public record ControlValues(Map<String, String> byKey) {
    public ControlValues {
        byKey = Collections.unmodifiableMap(new LinkedHashMap<>(byKey));
    }

    /**
     * Parses the values. A control that is not given has its default, and so has one that is given wrongly, after its
     * error is reported.
     */
    public static ControlValues of(List<LessonControl> controls, Map<String, String> given, Consumer<String> faults) {
        Map<String, String> byKey = new LinkedHashMap<>();
        for (LessonControl control : controls) {
            byKey.put(control.key(), control.initial());
            try {
                byKey.put(control.key(), control.checked(given.getOrDefault(control.key(), control.initial())));
            } catch (BadInputException fault) {
                faults.accept(String.valueOf(fault.getMessage()));
            }
        }
        return new ControlValues(byKey);
    }

    public static ControlValues defaults(List<LessonControl> controls) {
        return of(controls, Map.of(), fault -> {});
    }

    public ControlValues with(LessonControl control, String text) {
        Map<String, String> changed = new LinkedHashMap<>(byKey);
        changed.put(control.key(), control.checked(text));
        return new ControlValues(changed);
    }

    ControlValues only(List<LessonControl> controls) {
        Map<String, String> kept = new LinkedHashMap<>();
        controls.forEach(control -> kept.put(control.key(), text(control)));
        return new ControlValues(kept);
    }

    public String text(LessonControl control) {
        return Objects.requireNonNull(byKey.get(control.key()), control.key());
    }

    public double number(LessonControl control) {
        return Double.parseDouble(text(control));
    }

    public int whole(LessonControl control) {
        return (int) number(control);
    }

    <T> T pick(LessonControl.Choice<T> control) {
        return control.item(text(control)).value();
    }

    /** Returns a generator for the lesson's seed. Each stream has numbers of its own. */
    Random random(int stream) {
        return ToyRuns.random(whole(LessonControl.SEED), stream);
    }

    /** Returns text such as {@code n=100&seed=1}, with all special characters escaped. */
    public String joinedBy(String separator) {
        return byKey.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + URLEncoder.encode(entry.getValue(), StandardCharsets.UTF_8))
                .collect(Collectors.joining(separator));
    }
}
