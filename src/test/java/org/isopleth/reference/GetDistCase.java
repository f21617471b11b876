package org.isopleth.reference;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What GetDist gave for one built-in example under one choice of settings. The script {@code
 * src/test/python/getdist_results.py} stores these results.
 *
 * @param run the stored file, which names the example and its edits
 * @param expected the settings and GetDist's results for them
 */
record GetDistCase(JsonNode run, JsonNode expected) {
    private static final Path FOLDER = Path.of("src/test/resources/reference/getdist");
    static final List<String> RUNS = List.of("cosmology", "cmb", "bao-edited", "orbit");

    static Stream<GetDistCase> all() {
        return RUNS.stream().flatMap(GetDistCase::ofRun);
    }

    static GetDistCase firstOf(String name) {
        return ofRun(name).findFirst().orElseThrow();
    }

    private static Stream<GetDistCase> ofRun(String name) {
        JsonNode run = Json.read(FOLDER.resolve(name + ".json"));
        return Json.list(run, "cases").stream().map(expected -> new GetDistCase(run, expected));
    }

    /** Returns the words of a command on the edited example, without the settings. */
    List<String> command(String name, List<String> arguments) {
        List<String> words = new ArrayList<>(List.of(name, Json.text(run, "example")));
        words.addAll(arguments);
        Json.list(run, "edits").forEach(edit -> words.addAll(List.of("--edit", edit.asText())));
        return words;
    }

    /** Returns Isopleth's answer for the samples and settings that GetDist had. */
    JsonNode actual(String command, List<String> arguments) {
        List<String> words = command(command, arguments);
        words.addAll(List.of("--set", "estimator=standard"));
        settings().forEach(setting -> words.addAll(List.of("--set", setting)));
        return Commands.json(words);
    }

    JsonNode actual(String command) {
        return actual(command, List.of());
    }

    private List<String> settings() {
        return expected.required("settings")
                .propertyStream()
                .map(setting -> setting.getKey() + "=" + setting.getValue().asText())
                .toList();
    }

    @Override
    public String toString() {
        return Json.text(run, "example") + " " + settings();
    }
}
