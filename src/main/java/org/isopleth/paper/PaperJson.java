package org.isopleth.paper;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.TextFiles;
import org.isopleth.latex.Labels;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.HouseStyle;
import org.isopleth.spec.SpecFile;
import org.isopleth.spec.SpecJson;
import org.isopleth.spec.StyleJson;
import org.isopleth.spec.table.TableSpec;

/** Reads and writes a paper as the JSON file that users keep. An unknown field is refused, never ignored. */
public final class PaperJson {
    public static final String FILE = "paper.json";
    private static final int VERSION = 1;
    private static final List<String> FIELDS = List.of("version", "style", "runs", "figures", "tables", "numbers");
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private final JsonNode root;
    private final SpecFile.Named files;

    private PaperJson(JsonNode root, SpecFile.Named files) {
        this.root = root;
        this.files = files;
    }

    /** Reads a paper. A matrix or a style that it names is read from the same folder. */
    public static Paper read(Path file) {
        return read(String.join("\n", TextFiles.lines(file)), file.toString(), SpecFile.Named.beside(file));
    }

    /** Reads a paper that is not allowed to name any file. The origin starts any error message. */
    public static Paper read(String json, String origin) {
        return read(json, origin, SpecFile.Named.NONE);
    }

    public static Paper read(String json, String origin, SpecFile.Named files) {
        return SpecJson.parse(json, origin, root -> new PaperJson(root, files).paper());
    }

    private Paper paper() {
        if (!root.path("version").isInt() || root.path("version").intValue() != VERSION) {
            throw new BadInputException("this release of Isopleth reads papers with \"version\": " + VERSION);
        }
        root.properties().forEach(field -> {
            if (!FIELDS.contains(field.getKey())) {
                throw new BadInputException("there is no field named " + field.getKey() + " in a paper. Its fields are "
                        + String.join(", ", FIELDS));
            }
        });
        return new Paper(
                style(root.path("style")),
                each("runs", "the run", this::run),
                each("figures", "the figure", node -> spec(node, uses(node))),
                each("tables", "the table", this::table),
                numbers(root.path("numbers")));
    }

    private HouseStyle style(JsonNode node) {
        if (node.isMissingNode()) {
            return HouseStyle.NONE;
        }
        return node.isTextual() ? files.styles().apply(node.textValue()) : StyleJson.read(node, files.styles());
    }

    private static List<String> numbers(JsonNode node) {
        if (!node.isMissingNode() && !(node.isArray() && node.valueStream().allMatch(JsonNode::isTextual))) {
            throw new BadInputException("numbers must be a list of parameters, as in [\"H0\", \"omega*\"]");
        }
        return node.valueStream().map(JsonNode::textValue).toList();
    }

    private <T> Map<String, T> each(String field, String what, Function<JsonNode, T> reader) {
        JsonNode items = root.path(field);
        if (!items.isMissingNode() && !items.isObject()) {
            throw new BadInputException(field + " must be an object, with a name for each");
        }
        Map<String, T> read = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> item : items.properties()) {
            try {
                read.put(item.getKey(), reader.apply(item.getValue()));
            } catch (BadInputException fault) {
                throw new BadInputException(
                        what + " " + Labels.shortened(item.getKey(), 80) + ": " + fault.getMessage(), fault);
            }
        }
        return read;
    }

    private DatasetSpec run(JsonNode node) {
        return node.isTextual() ? DatasetSpec.of(node.textValue()) : SpecJson.dataset(node, files);
    }

    /** Returns the datasets of a figure or table in the form of a spec. With none given, it has all the runs. */
    private ArrayNode uses(JsonNode item) {
        if (!item.isObject()) {
            throw new BadInputException("it must be an object, written between { and }");
        }
        ArrayNode uses = NODES.arrayNode();
        if (!item.has("datasets")) {
            root.path("runs").properties().forEach(run -> uses.addObject().put("source", run.getKey()));
        } else if (!item.path("datasets").isArray()) {
            throw new BadInputException("datasets must be a list of the names of runs");
        }
        for (JsonNode use : item.path("datasets")) {
            if (use.isTextual()) {
                uses.addObject().set("source", use);
            } else if (use instanceof ObjectNode own
                    && own.has("run") != (own.has("values") || own.has("gaussians"))
                    && !own.has("source")) {
                ObjectNode copy = own.deepCopy();
                uses.add(own.has("run") ? copy.set("source", copy.remove("run")) : copy);
            } else {
                throw new BadInputException("each of datasets is the name of a run, or an object with run, values or"
                        + " gaussians. A source belongs in the paper's runs");
            }
        }
        if (uses.isEmpty()) {
            throw new BadInputException("it has no run");
        }
        return uses;
    }

    private FigureSpec spec(JsonNode item, ArrayNode datasets) {
        ObjectNode spec = item.deepCopy();
        spec.putIfAbsent("version", NODES.numberNode(VERSION));
        return SpecJson.read(spec.set("datasets", datasets), files);
    }

    private TableSpec table(JsonNode item) {
        List<DatasetSpec> datasets = uses(item)
                .valueStream()
                .map(use -> SpecJson.dataset(use, files))
                .toList();
        return new TableSpec(spec(item, NODES.arrayNode().add(NODES.objectNode())), datasets);
    }

    public static String write(Paper paper) {
        ObjectNode root = NODES.objectNode().put("version", VERSION);
        if (!paper.style().equals(HouseStyle.NONE)) {
            root.set("style", StyleJson.tree(paper.style()));
        }
        ObjectNode runs = root.putObject("runs");
        paper.runs().forEach((name, run) -> runs.set(name, SpecJson.tree(run)));
        ObjectNode figures = root.putObject("figures");
        paper.figures().forEach((name, figure) -> figures.set(name, tree(figure, figure.datasets())));
        ObjectNode tables = root.putObject("tables");
        paper.tables().forEach((name, table) -> tables.set(name, tree(table.look(), table.datasets())));
        paper.numbers().forEach(name -> root.withArrayProperty("numbers").add(name));
        return root.toPrettyString() + "\n";
    }

    private static ObjectNode tree(FigureSpec spec, List<DatasetSpec> datasets) {
        ObjectNode item = SpecJson.tree(spec).without("version");
        ArrayNode uses = item.putArray("datasets");
        for (DatasetSpec dataset : datasets) {
            ObjectNode own = SpecJson.tree(dataset).without("source");
            if (!dataset.isSampled()) {
                uses.add(own);
            } else if (own.isEmpty()) {
                uses.add(dataset.source());
            } else {
                uses.addObject().put("run", dataset.source()).setAll(own);
            }
        }
        return item;
    }
}
