package org.isopleth.formats.results;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns the text of a Python call, such as {@code Uniform(minimum=0, maximum=1)}, into the tree that bilby writes for it
 * in JSON. The text is only split at its brackets and commas, and is never evaluated.
 */
final class PythonCall {
    private static final int MAX_DEPTH = 8;
    private static final Pattern CALL = Pattern.compile("(?s)(?:[\\w.]*\\.)?(\\w+)\\((.*)\\)");
    private static final Pattern ARGUMENT = Pattern.compile("(?s)(\\w+)\\s*=(.*)");
    private static final Pattern ENTRY = Pattern.compile("(?s)['\"]([^'\"]*)['\"]\\s*:(.*)");
    private static final Pattern QUOTED = Pattern.compile("(?s)(['\"])(.*)\\1");

    private PythonCall() {}

    static JsonNode parse(String text) {
        return parse(text.strip(), 0);
    }

    private static JsonNode parse(String text, int depth) {
        JsonNodeFactory nodes = JsonNodeFactory.instance;
        Matcher quoted = QUOTED.matcher(text);
        Matcher call = CALL.matcher(text);
        if (depth > MAX_DEPTH || text.equals("None")) {
            return nodes.nullNode();
        }
        if (quoted.matches()) {
            return nodes.textNode(quoted.group(2).replace("\\\\", "\\"));
        }
        if (call.matches() && call.group(1).matches("(float|int)\\d*|array")) { // NumPy names the types of values.
            return parse(items(call.group(2)).get(0), depth + 1);
        }
        if (call.matches()) {
            return nodes.objectNode()
                    .put("__name__", call.group(1))
                    .set("kwargs", named(call.group(2), ARGUMENT, depth));
        }
        if (text.matches("(?s)\\{.*}")) {
            return named(text.substring(1, text.length() - 1), ENTRY, depth);
        }
        if (text.matches("(?s)[(\\[].*[)\\]]")) {
            ArrayNode list = nodes.arrayNode();
            items(text.substring(1, text.length() - 1)).forEach(item -> list.add(parse(item, depth + 1)));
            return list;
        }
        return nodes.textNode(text);
    }

    private static ObjectNode named(String text, Pattern pair, int depth) {
        ObjectNode values = JsonNodeFactory.instance.objectNode();
        items(text).stream()
                .map(pair::matcher)
                .filter(Matcher::matches)
                .forEach(item -> values.set(item.group(1), parse(item.group(2).strip(), depth + 1)));
        return values;
    }

    /** Splits the text at the commas that are outside all brackets and quotes. */
    private static List<String> items(String text) {
        List<String> items = new ArrayList<>();
        int start = 0;
        int open = 0;
        char quote = 0;
        for (int at = 0; at < text.length(); at++) {
            char next = text.charAt(at);
            if (quote != 0 || next == '\'' || next == '"') {
                quote = quote == 0 ? next : next == quote ? 0 : quote;
            } else if (next == ',' && open == 0) {
                items.add(text.substring(start, at).strip());
                start = at + 1;
            } else {
                open += "([{".indexOf(next) >= 0 ? 1 : ")]}".indexOf(next) >= 0 ? -1 : 0;
            }
        }
        items.add(text.substring(start).strip());
        return items;
    }
}
