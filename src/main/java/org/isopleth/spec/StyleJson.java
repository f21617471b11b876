package org.isopleth.spec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.Function;
import org.isopleth.core.BadInputException;

/** Reads and writes a house style as JSON: a spec's options, axes and settings, with no datasets. */
public final class StyleJson {
    /** Stands where no file may be opened. */
    static final Function<String, HouseStyle> NO_FILES = name -> {
        throw new BadInputException("the style " + name + " must be written out here, as the value of extends. Draw the"
                + " figure with isopleth plot, and use the file that it makes");
    };

    private StyleJson() {}

    /** Reads a style that is not allowed to name any file. The origin starts any error message. */
    public static HouseStyle read(String json, String origin) {
        return SpecJson.parse(json, origin, root -> read(root, NO_FILES));
    }

    public static HouseStyle read(JsonNode node, Function<String, HouseStyle> files) {
        OptionValues options =
                JsonFields.options(node, "a style", FigureOptions.ALL, "version", "extends", "axes", "settings");
        return new HouseStyle(options, PanelJson.readAxes(node), JsonFields.map(node, "settings", JsonFields::text))
                .over(extendedBy(node, files));
    }

    /** Returns the style that a figure or another style extends, which is the name of a file or is written out. */
    static HouseStyle extendedBy(JsonNode owner, Function<String, HouseStyle> files) {
        JsonNode given = owner.path("extends");
        if (given.isMissingNode()) {
            return HouseStyle.NONE;
        }
        return given.isTextual() ? files.apply(given.textValue()) : read(given, files);
    }

    public static String write(HouseStyle style) {
        return tree(style).toPrettyString() + "\n";
    }

    public static ObjectNode tree(HouseStyle style) {
        ObjectNode node = JsonNodeFactory.instance.objectNode();
        JsonFields.put(node, style.options(), FigureOptions.ALL);
        PanelJson.writeAxes(node, style.axes());
        JsonFields.putTexts(node, "settings", style.settings());
        return node;
    }
}
