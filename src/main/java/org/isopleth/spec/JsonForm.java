package org.isopleth.spec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.math.BigDecimal;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * How the text of an option is written in JSON, where that is a list or an object.
 *
 * @param reader turns a list or an object, and the option's key, into the option's text
 * @param writer turns a text that the option has accepted into JSON
 */
record JsonForm(BiFunction<JsonNode, String, String> reader, Function<String, JsonNode> writer) {
    static final JsonForm NUMBERS = new JsonForm(
            (node, key) -> JsonFields.list(node, key, each -> JsonFields.text(each, "each of " + key)).stream()
                    .collect(Collectors.joining(", ")),
            text -> {
                ArrayNode numbers = JsonNodeFactory.instance.arrayNode();
                Option.SEPARATOR.splitAsStream(text).forEach(each -> numbers.add(new BigDecimal(each)));
                return numbers;
            });
}
