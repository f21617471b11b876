package org.isopleth.spec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;

/** Helpers that read the fields of a spec's JSON strictly, and write only those that are not empty. */
final class JsonFields {
    private JsonFields() {}

    /** Reads the options among an object's fields. Any field but those and the named others is refused. */
    static OptionValues options(JsonNode node, String what, List<Option<?>> known, String... others) {
        if (!node.isObject()) {
            throw new BadInputException(what + " must be an object, written between { and }");
        }
        List<String> keys = Stream.concat(Stream.of(others), known.stream().map(Option::key))
                .toList();
        for (Map.Entry<String, JsonNode> field : node.properties()) {
            if (!keys.contains(field.getKey())) {
                throw new BadInputException("there is no field named " + field.getKey() + " in " + what
                        + ". Its fields are " + String.join(", ", keys));
            }
        }
        OptionValues options = OptionValues.NONE;
        for (Option<?> option : known) {
            JsonNode value = node.path(option.key());
            options = options.with(
                    option,
                    option.form()
                            .filter(form -> value.isContainerNode())
                            .map(form -> form.reader().apply(value, option.key()))
                            .orElseGet(() -> text(value, option.key())));
        }
        return options;
    }

    static void put(ObjectNode node, OptionValues options, List<Option<?>> known) {
        for (Option<?> option : known.stream().filter(options::has).toList()) {
            String text = options.text(option);
            Object value = options.get(option);
            if (option.form().isPresent()) {
                node.set(option.key(), option.form().orElseThrow().writer().apply(text));
            } else if (value instanceof Boolean flag) {
                node.put(option.key(), flag);
            } else if (value instanceof Number && !option.equals(FigureOptions.WIDTH)) {
                node.put(option.key(), new BigDecimal(text));
            } else {
                node.put(option.key(), text);
            }
        }
    }

    /** Reads a text, which is empty if the field is missing. */
    static String text(JsonNode node, String what) {
        if (node.isContainerNode() || node.isNull()) {
            throw new BadInputException(what + " must be text or a number");
        }
        return node.isFloatingPointNumber() ? Numbers.exact(node.doubleValue()) : node.asText();
    }

    static double number(JsonNode node, String what) {
        return Option.numberIn(text(node, what), what);
    }

    static <T> List<T> list(JsonNode node, String what, Function<JsonNode, T> read) {
        if (!node.isMissingNode() && !node.isArray()) {
            throw new BadInputException(what + " must be a list");
        }
        return node.valueStream().map(read).toList();
    }

    static List<String> names(JsonNode owner, String field) {
        return list(owner.path(field), field, node -> text(node, "each of " + field));
    }

    static void putNames(ObjectNode owner, String field, List<String> names) {
        if (!names.isEmpty()) {
            names.forEach(owner.putArray(field)::add);
        }
    }

    /** Reads an object as a map in the document's order. The reader is given each value and its key. */
    static <T> Map<String, T> map(JsonNode owner, String field, BiFunction<JsonNode, String, T> read) {
        JsonNode node = owner.path(field);
        if (!node.isMissingNode() && !node.isObject()) {
            throw new BadInputException(field + " must be an object");
        }
        Map<String, T> values = new LinkedHashMap<>();
        node.properties().forEach(entry -> values.put(entry.getKey(), read.apply(entry.getValue(), entry.getKey())));
        return values;
    }

    static void putTexts(ObjectNode owner, String field, Map<String, String> texts) {
        texts.forEach((key, text) -> owner.withObjectProperty(field).put(key, text));
    }
}
