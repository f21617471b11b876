package org.isopleth.spec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.isopleth.analysis.VariableGrid;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;

/**
 * How the text of an option is written in JSON, where that is a list or an object.
 *
 * @param reader turns a list or an object, and the option's key, into the option's text
 * @param writer turns a text that the option has accepted into JSON
 */
record JsonForm(BiFunction<JsonNode, String, String> reader, Function<String, JsonNode> writer) {
    static final JsonForm COLORS = new JsonForm(
            (node, key) ->
                    String.join(", ", JsonFields.list(node, key, each -> JsonFields.text(each, "each of " + key))),
            text -> {
                ArrayNode colors = JsonNodeFactory.instance.arrayNode();
                FigureOptions.PALETTE.read(text).forEach(colors::add);
                return colors;
            });

    static final JsonForm NUMBERS = new JsonForm(
            (node, key) -> JsonFields.list(node, key, each -> JsonFields.text(each, "each of " + key)).stream()
                    .collect(Collectors.joining(", ")),
            text -> {
                ArrayNode numbers = JsonNodeFactory.instance.arrayNode();
                Option.SEPARATOR.splitAsStream(text).forEach(each -> numbers.add(new BigDecimal(each)));
                return numbers;
            });

    /** The range {@code z=0:3} is written {@code {"z": [0, 3]}}. */
    static final JsonForm RANGE = new JsonForm(
            (node, key) -> {
                if (!node.isObject()
                        || node.size() != 1
                        || node.elements().next().size() != 2) {
                    throw new BadInputException(key + " needs one variable and its two ends, as in {\"z\": [0, 3]}");
                }
                List<String> ends =
                        JsonFields.list(node.elements().next(), key, end -> JsonFields.text(end, "each end of " + key));
                return node.fieldNames().next() + "=" + String.join(":", ends);
            },
            text -> {
                VariableGrid grid = VariableGrid.parse(text).orElseThrow();
                ObjectNode range = JsonNodeFactory.instance.objectNode();
                range.putArray(grid.name())
                        .add(new BigDecimal(Numbers.exact(grid.from())))
                        .add(new BigDecimal(Numbers.exact(grid.to())));
                return range;
            });
}
