package org.isopleth.formats;

import java.util.ArrayList;
import java.util.List;
import org.isopleth.samples.Run;

/**
 * A run that can be read while its archive, if any, is open.
 *
 * @param root the path that its files start with
 * @param notes warnings about files that seem to belong to it and are left out
 */
record Candidate(String id, String root, RunReader reader, List<String> notes) {
    private String name() {
        return InputFile.lastPart(root);
    }

    /** Describes the run without the given start of its id. */
    FoundRun describe(String idPrefix) {
        List<String> files =
                reader.files().stream().map(InputFile::onDisk).distinct().toList();
        return new FoundRun(id.substring(idPrefix.length()), name(), reader.format(), files);
    }

    Run read() {
        try {
            return reader.read(name(), new ArrayList<>(notes));
        } catch (OutOfMemoryError full) { // Other runs may hold the room that the budget counted on.
            throw HeapBudget.exceeded(id);
        }
    }

    boolean uses(String file) {
        return reader.files().stream()
                .anyMatch(used -> used.name().equals(file) || used.plainName().equals(file));
    }
}
