package org.isopleth.spec;

import java.util.HashMap;
import java.util.Map;
import org.isopleth.core.Numbers;

/** Reads and writes the position of a mark as one line of text. */
public final class MarkText {
    private MarkText() {}

    /** Parses a mark. The options give its type and its style. */
    public static Mark read(OptionValues options, String text) {
        if (options.get(Mark.TYPE) == Mark.Type.FORMULA) {
            return new Mark(options.with(Mark.EQUATION, text), Map.of());
        }
        if (options.get(Mark.TYPE) == Mark.Type.REGION) {
            return new Mark(options.with(Mark.CONDITION, text), Map.of());
        }
        if (options.get(Mark.TYPE).isFree() && !text.contains("=")) {
            return new Mark(options.with(Mark.PLACE, text), Map.of());
        }
        TypedValues typed = TypedValues.parse(text);
        return new Mark(
                options.with(
                        Mark.SIGMA,
                        typed.sigmas().values().stream()
                                .findFirst()
                                .map(Numbers::exact)
                                .orElse("")),
                typed.values());
    }

    public static String write(Mark mark) {
        if (mark.type() == Mark.Type.FORMULA) {
            return mark.options().get(Mark.EQUATION);
        }
        if (mark.at().isEmpty()) {
            return mark.options().text(mark.type() == Mark.Type.REGION ? Mark.CONDITION : Mark.PLACE);
        }
        Map<String, Double> sigmas = new HashMap<>();
        mark.options().find(Mark.SIGMA).ifPresent(sigma -> mark.at().keySet().forEach(name -> sigmas.put(name, sigma)));
        return new TypedValues(mark.at(), sigmas).text();
    }
}
