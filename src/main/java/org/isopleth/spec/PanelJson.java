package org.isopleth.spec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isopleth.core.BadInputException;

/** Reads and writes the panels of a composed figure, and the axes and marks that a panel has as a figure does. */
final class PanelJson {
    private PanelJson() {}

    static List<PanelSpec> readPanels(JsonNode root, int datasets) {
        List<PanelSpec> panels = new ArrayList<>();
        for (JsonNode node : JsonFields.list(root.path("panels"), "panels", each -> each)) {
            try {
                panels.add(panel(node, datasets));
            } catch (BadInputException fault) {
                throw new BadInputException("panel " + (panels.size() + 1) + ": " + fault.getMessage(), fault);
            }
        }
        return panels;
    }

    private static PanelSpec panel(JsonNode node, int datasets) {
        for (Option<?> option : PanelSpec.OF_WHOLE_FIGURE) {
            if (node.has(option.key())) {
                throw new BadInputException(
                        option.key() + " belongs to the whole figure, so give it outside the panels");
            }
        }
        OptionValues options = JsonFields.options(
                node, "a panel", PanelSpec.ALL, "datasets", "parameters", "rows", "axes", "marks", "settings");
        return new PanelSpec(
                Optional.of(node.path("datasets"))
                        .filter(given -> !given.isMissingNode())
                        .map(given -> JsonFields.list(given, "datasets", each -> index(each, datasets))),
                JsonFields.names(node, "parameters"),
                JsonFields.names(node, "rows"),
                options,
                readAxes(node),
                node.has("marks") ? Optional.of(readMarks(node)) : Optional.empty(),
                JsonFields.map(node, "settings", JsonFields::text));
    }

    private static int index(JsonNode number, int datasets) {
        if (!number.isInt() || number.intValue() < 1 || number.intValue() > datasets) {
            throw new BadInputException(
                    "datasets must be numbers from 1 to " + datasets + ", which count the figure's datasets");
        }
        return number.intValue() - 1;
    }

    static Map<String, OptionValues> readAxes(JsonNode owner) {
        return JsonFields.map(
                owner, "axes", (node, name) -> JsonFields.options(node, "the axis of " + name, AxisOptions.ALL));
    }

    static List<Mark> readMarks(JsonNode owner) {
        List<Mark> marks = new ArrayList<>();
        for (JsonNode node : JsonFields.list(owner.path("marks"), "marks", each -> each)) {
            try {
                marks.add(new Mark(
                        JsonFields.options(node, "a mark", Mark.ALL, "at", "from"),
                        JsonFields.map(node, "at", JsonFields::number),
                        JsonFields.map(node, "from", JsonFields::number)));
            } catch (BadInputException fault) {
                throw new BadInputException("mark " + (marks.size() + 1) + ": " + fault.getMessage(), fault);
            }
        }
        return marks;
    }

    static void writePanels(ObjectNode root, List<PanelSpec> panels) {
        for (PanelSpec panel : panels) {
            ObjectNode node = root.withArrayProperty("panels").addObject();
            panel.datasets().ifPresent(indices -> {
                ArrayNode numbers = node.putArray("datasets");
                indices.forEach(index -> numbers.add(index + 1));
            });
            JsonFields.putNames(node, "parameters", panel.parameters());
            JsonFields.putNames(node, "rows", panel.rows());
            JsonFields.put(node, panel.options(), PanelSpec.ALL);
            writeAxes(node, panel.axes());
            JsonFields.putTexts(node, "settings", panel.settings());
            panel.marks().ifPresent(marks -> {
                node.putArray("marks");
                writeMarks(node, marks);
            });
        }
    }

    static void writeAxes(ObjectNode owner, Map<String, OptionValues> axes) {
        axes.forEach((name, axis) ->
                JsonFields.put(owner.withObjectProperty("axes").putObject(name), axis, AxisOptions.ALL));
    }

    static void writeMarks(ObjectNode owner, List<Mark> marks) {
        for (Mark mark : marks) {
            ObjectNode node = owner.withArrayProperty("marks").addObject();
            JsonFields.put(node, mark.options(), Mark.ALL);
            mark.at().forEach((name, value) -> node.withObjectProperty("at").put(name, value));
            mark.from().forEach((name, value) -> node.withObjectProperty("from").put(name, value));
        }
    }
}
