package org.isopleth.spec;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.Function;
import org.isopleth.core.BadInputException;

/** Reads and writes a figure spec as the JSON document that users keep. An unknown field is refused, never ignored. */
public final class SpecJson {
    private static final int VERSION = 1;
    private static final JsonMapper MAPPER = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private SpecJson() {}

    public static String write(FigureSpec spec, boolean indented) {
        ObjectNode root = tree(spec);
        return indented ? root.toPrettyString() + "\n" : root.toString();
    }

    public static ObjectNode tree(DatasetSpec dataset) {
        ObjectNode node = MAPPER.createObjectNode();
        if (dataset.isSampled()) {
            node.put("source", dataset.source());
        }
        JsonFields.put(node, dataset.options(), DatasetOptions.ALL);
        dataset.gaussians()
                .forEach(gaussian ->
                        GaussianJson.write(node.withArrayProperty("gaussians").addObject(), gaussian));
        JsonFields.putTexts(node, "values", dataset.values());
        JsonFields.putTexts(node, "names", dataset.names());
        JsonFields.putTexts(node, "settings", dataset.settings());
        dataset.edits()
                .forEach(edit -> EditJson.write(node.withArrayProperty("edits").addObject(), edit));
        return node;
    }

    public static ObjectNode tree(FigureSpec spec) {
        ObjectNode root = MAPPER.createObjectNode().put("version", VERSION);
        spec.datasets().forEach(dataset -> root.withArrayProperty("datasets").add(tree(dataset)));
        JsonFields.putNames(root, "parameters", spec.parameters());
        JsonFields.putNames(root, "rows", spec.rows());
        JsonFields.put(root, spec.options(), FigureOptions.ALL);
        PanelJson.writeAxes(root, spec.axes());
        PanelJson.writeMarks(root, spec.marks());
        PanelJson.writePanels(root, spec.panels());
        if (!spec.style().equals(HouseStyle.NONE)) {
            root.set("extends", StyleJson.tree(spec.style()));
        }
        JsonFields.putTexts(root, "settings", spec.settings());
        return root;
    }

    /** Reads a spec that is not allowed to name any file. The origin starts any error message. */
    public static FigureSpec read(String json, String origin) {
        return parse(json, origin, root -> read(root, SpecFile.Named.NONE));
    }

    /** Parses a document and reads it. The origin starts any error message. */
    public static <T> T parse(String json, String origin, Function<JsonNode, T> reader) {
        try {
            return reader.apply(MAPPER.readTree(json));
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

    public static FigureSpec read(JsonNode root, SpecFile.Named files) {
        if (!root.path("version").isInt() || root.path("version").intValue() != VERSION) {
            throw new BadInputException("this release of Isopleth reads figure specs with \"version\": " + VERSION);
        }
        OptionValues options = JsonFields.options(
                root,
                "the spec",
                FigureOptions.ALL,
                "version",
                "datasets",
                "parameters",
                "rows",
                "axes",
                "marks",
                "panels",
                "extends",
                "settings");
        return new FigureSpec(
                JsonFields.list(root.path("datasets"), "datasets", node -> dataset(node, files)),
                JsonFields.names(root, "parameters"),
                JsonFields.names(root, "rows"),
                options,
                PanelJson.readAxes(root),
                PanelJson.readMarks(root),
                JsonFields.map(root, "settings", JsonFields::text),
                PanelJson.readPanels(root, root.path("datasets").size()),
                StyleJson.extendedBy(root, files.styles()));
    }

    public static DatasetSpec dataset(JsonNode node, SpecFile.Named files) {
        OptionValues options = JsonFields.options(
                node, "a dataset", DatasetOptions.ALL, "source", "gaussians", "values", "names", "settings", "edits");
        if (node.has("values") && node.path("values").isEmpty()) {
            throw new BadInputException("values needs a parameter and its value, as in {\"H0\": \"73.04 +- 1.04\"}");
        }
        return new DatasetSpec(
                JsonFields.text(node.path("source"), "source"),
                JsonFields.list(
                        node.path("gaussians"), "gaussians", gaussian -> GaussianJson.read(gaussian, files.matrices())),
                options,
                JsonFields.map(node, "names", JsonFields::text),
                JsonFields.map(node, "settings", JsonFields::text),
                JsonFields.list(node.path("edits"), "edits", EditJson::read),
                JsonFields.map(node, "values", JsonFields::text));
    }
}
