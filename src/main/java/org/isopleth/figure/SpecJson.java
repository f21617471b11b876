package org.isopleth.figure;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.isopleth.samples.BadInputException;

/** A figure spec as the JSON document that users keep. A field that is not understood is refused, never ignored. */
public final class SpecJson {
    private static final int VERSION = 1;
    private static final JsonMapper MAPPER = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private SpecJson() {}

    public static String write(FigureSpec spec, boolean indented) {
        ObjectNode root = MAPPER.createObjectNode().put("version", VERSION);
        ArrayNode datasets = root.putArray("datasets");
        for (DatasetSpec dataset : spec.datasets()) {
            ObjectNode node = datasets.addObject().put("source", dataset.source());
            if (!dataset.label().isEmpty()) {
                node.put("label", dataset.label());
            }
            if (!dataset.color().isEmpty()) {
                node.put("color", dataset.color());
            }
            putSettings(node, dataset.settings());
        }
        if (!spec.parameters().isEmpty()) {
            spec.parameters().forEach(root.putArray("parameters")::add);
        }
        root.put("style", spec.style().id());
        putSettings(root, spec.settings());
        return indented ? root.toPrettyString() + "\n" : root.toString();
    }

    private static void putSettings(ObjectNode node, Map<String, String> settings) {
        if (!settings.isEmpty()) {
            ObjectNode target = node.putObject("settings");
            settings.forEach(target::put);
        }
    }

    /** The origin, such as a file's name, starts any message. */
    public static FigureSpec read(String json, String origin) {
        try {
            return read(MAPPER.readTree(json));
        } catch (JsonProcessingException fault) {
            JsonLocation place = fault.getLocation();
            throw BadInputException.at(
                    origin,
                    place == null ? 1 : place.getLineNr(),
                    "not valid JSON: " + fault.getOriginalMessage().replaceFirst("(?s) \\(start marker.*", ""));
        } catch (BadInputException fault) {
            throw new BadInputException(origin + ": " + fault.getMessage(), fault);
        }
    }

    private static FigureSpec read(JsonNode root) {
        if (!root.path("version").isInt() || root.path("version").intValue() != VERSION) {
            throw new BadInputException("this release of Isopleth reads figure specs with \"version\": " + VERSION);
        }
        requireOnly(root, Set.of("version", "datasets", "parameters", "style", "settings"));
        List<DatasetSpec> datasets = new ArrayList<>();
        for (JsonNode node : list(root, "datasets")) {
            requireOnly(node, Set.of("source", "label", "color", "settings"));
            datasets.add(new DatasetSpec(
                    text(node.path("source"), "source", ""),
                    text(node.path("label"), "label", ""),
                    text(node.path("color"), "color", ""),
                    settings(node)));
        }
        List<String> parameters = new ArrayList<>();
        list(root, "parameters").forEach(node -> parameters.add(text(node, "a parameter", "")));
        FigureSpec.Style style = FigureSpec.Style.named(text(root.path("style"), "style", "filled"));
        return new FigureSpec(datasets, parameters, style, settings(root));
    }

    private static Map<String, String> settings(JsonNode owner) {
        JsonNode node = owner.path("settings");
        if (!node.isMissingNode() && !node.isObject()) {
            throw new BadInputException("settings must be an object");
        }
        Map<String, String> settings = new LinkedHashMap<>();
        node.properties().forEach(field -> settings.put(field.getKey(), text(field.getValue(), field.getKey(), "")));
        return settings;
    }

    private static JsonNode list(JsonNode owner, String field) {
        if (owner.has(field) && !owner.path(field).isArray()) {
            throw new BadInputException(field + " must be a list");
        }
        return owner.path(field);
    }

    private static String text(JsonNode node, String what, String ifMissing) {
        if (node.isContainerNode() || node.isNull()) {
            throw new BadInputException(what + " must be text or a number");
        }
        return node.isMissingNode() ? ifMissing : node.asText();
    }

    private static void requireOnly(JsonNode node, Set<String> fields) {
        if (!node.isObject()) {
            throw new BadInputException("each dataset must be an object, such as {\"source\": \"chains/base\"}");
        }
        for (Map.Entry<String, JsonNode> field : node.properties()) {
            if (!fields.contains(field.getKey())) {
                throw new BadInputException("there is no field named " + field.getKey());
            }
        }
    }
}
