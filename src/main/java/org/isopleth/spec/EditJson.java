package org.isopleth.spec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.Map;
import org.isopleth.core.BadInputException;
import org.isopleth.edits.Edit;
import org.isopleth.edits.EditText;

/**
 * Reads and writes an edit in a spec's JSON: an object whose "do" names its kind. A line as {@code --edit} takes it is
 * read too.
 */
final class EditJson {
    private static final String KIND = "do";

    private EditJson() {}

    static void write(ObjectNode node, Edit edit) {
        node.put(KIND, edit.kind().word());
        edit.fields().forEach(node::put);
    }

    static Edit read(JsonNode node) {
        if (node.isTextual()) {
            return EditText.parse(node.asText());
        }
        Map<String, String> fields = new HashMap<>();
        node.properties()
                .forEach(field -> fields.put(field.getKey(), JsonFields.text(field.getValue(), field.getKey())));
        String kind = fields.remove(KIND);
        if (kind == null) {
            throw new BadInputException("each of edits needs a field \"do\", such as \"derive\"");
        }
        return new Edit(Edit.Kind.named(kind), fields);
    }
}
