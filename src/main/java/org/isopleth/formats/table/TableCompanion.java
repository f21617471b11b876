package org.isopleth.formats.table;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.JsonFiles;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.parsed.ParameterRules;
import org.isopleth.formats.parsed.ParsedColumn;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.Evidence;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;
import org.isopleth.samples.SamplerKind;
import org.jspecify.annotations.Nullable;

/** The JSON file beside an exported table. It holds what a plain table cannot, such as bounds, labels and the kind of sampler. */
public final class TableCompanion {
    /** What takes the place of the table's extension in this file's name. */
    public static final String ENDING = ".isopleth.json";

    private static final String VERSION_FIELD = "isoplethTable";
    private static final int VERSION = 1;

    private final String file;
    private final JsonNode root;
    private final Map<String, JsonNode> byColumn = new HashMap<>();

    private TableCompanion(String file, JsonNode root) {
        this.file = file;
        this.root = root;
        root.path("parameters")
                .forEach(entry -> byColumn.put(entry.path("column").asText(), entry));
    }

    /** Returns the text of the companion of a run, whose parameters have these names in the table's header. */
    public static String write(Run run, List<String> columns) {
        ObjectNode root = JsonNodeFactory.instance
                .objectNode()
                .put(VERSION_FIELD, VERSION)
                .put("sampler", run.samples().sampler().id())
                .put("burnInRemoved", run.burnIn().removed())
                .put("temperature", run.provenance().temperature());
        ArrayNode evidences = root.putArray("evidences");
        for (Evidence evidence : run.provenance().evidences()) {
            evidences
                    .addObject()
                    .put("method", evidence.method())
                    .put("logEvidence", evidence.logZ())
                    .put("error", orNull(evidence.error()));
        }
        ArrayNode parameters = root.putArray("parameters");
        for (int index = 0; index < columns.size(); index++) {
            Parameter parameter = run.samples().parameters().get(index);
            ObjectNode entry = parameters
                    .addObject()
                    .put("column", columns.get(index))
                    .put("name", parameter.name())
                    .put("label", parameter.label())
                    .put("derived", parameter.derived())
                    .put("lower", orNull(parameter.bounds().lower()))
                    .put("upper", orNull(parameter.bounds().upper()))
                    .put("periodic", parameter.periodic())
                    .put("scale", parameter.scale());
            parameter.renames().forEach(entry.putArray("renames")::add);
        }
        ObjectNode fixed = root.putObject("fixed");
        run.fixed().forEach((name, value) -> {
            if (run.samples().indexOf(name) < 0) {
                fixed.put(name, value);
            }
        });
        return root.toPrettyString() + "\n";
    }

    private static @Nullable Double orNull(double value) {
        return Double.isFinite(value) ? value : null;
    }

    static TableCompanion read(InputFile file) {
        JsonNode root = JsonFiles.readCompanion(file);
        if (root.path(VERSION_FIELD).asInt() != VERSION) {
            throw new BadInputException(
                    file.name()
                            + " is not the companion of a table as this version of Isopleth writes it. Export the table again, or remove this file.");
        }
        return new TableCompanion(file.name(), root);
    }

    /** Returns the names of the columns that it describes as parameters. */
    Set<String> columns() {
        return byColumn.keySet();
    }

    /** Returns the column with its description. Bounds that its values pass are left out, since the table was then changed. */
    ParsedColumn describe(ParsedColumn column, List<String> warnings) {
        JsonNode entry = byColumn.get(column.name());
        if (entry == null || column.role() != ColumnRole.PARAMETER) {
            return column;
        }
        double scale = JsonFiles.number(entry.path("scale"));
        var named = new Parameter(
                entry.path("name").asText().isEmpty()
                        ? column.name()
                        : entry.path("name").asText(),
                entry.path("label").asText(),
                entry.path("derived").asBoolean(),
                Bounds.NONE,
                false,
                JsonFiles.texts(entry.path("renames")),
                Double.isFinite(scale) && scale != 0 ? scale : 1,
                false);
        Parameter bounded = ParameterRules.bounded(
                named,
                JsonFiles.number(entry.path("lower")),
                JsonFiles.number(entry.path("upper")),
                entry.path("periodic").asBoolean());
        Bounds bounds = bounded.bounds();
        if (!bounded.periodic()
                && 2
                                * Arrays.stream(column.values())
                                        .filter(value -> value < bounds.lower() || value > bounds.upper())
                                        .count()
                        > column.values().length) {
            warnings.add(file + ": most values of " + ReaderMessages.quote(column.name())
                    + " lie outside the bounds given here, so its bounds and label were not used.");
            return column;
        }
        return ParsedColumn.of(bounded, column.values());
    }

    /** Adds what it says of the whole run. A table can always be given a further burn-in, if it is a Markov chain. */
    ParsedRun applyTo(ParsedRun parsed) {
        SamplerKind sampler = SamplerKind.withId(root.path("sampler").asText())
                .orElseThrow(() -> new BadInputException(file + ": sampler is "
                        + ReaderMessages.quote(root.path("sampler").asText())
                        + ". Write mcmc, nested or uncorrelated."));
        if (root.path("burnInRemoved").asBoolean() && sampler == SamplerKind.MCMC) {
            parsed.note(
                    "A burn-in was cut before this table was exported. A burn-in that you set now is cut in addition.");
        } else if (root.path("burnInRemoved").asBoolean()) {
            parsed.burnIn(Run.StoredBurnIn.REMOVED);
        }
        for (JsonNode entry : root.path("evidences")) {
            parsed.evidence(
                    Evidence.ifKnown(JsonFiles.number(entry.path("logEvidence")), JsonFiles.number(entry.path("error")))
                            .map(found -> found.by(entry.path("method").asText())));
        }
        double temperature = JsonFiles.number(root.path("temperature"));
        return parsed.sampler(sampler)
                .fixed(JsonFiles.finiteNumbers(root.path("fixed")), Map.of())
                .temperature(temperature > 0 && Double.isFinite(temperature) ? temperature : 1);
    }
}
