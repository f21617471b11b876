package org.isopleth.reference;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import org.isopleth.cli.Main;

/** Runs the command line in this process. */
final class Commands {
    record Result(int status, String out, String err) {}

    private Commands() {}

    static Result run(List<String> words) {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        int status = Main.run(words, new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8));
        return new Result(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** Returns the output of a command, and fails the test if the command fails. */
    static String output(List<String> words) {
        Result result = run(words);
        assertThat(result.status()).as(result.err()).isZero();
        return result.out();
    }

    static JsonNode json(List<String> words) {
        List<String> withFlag = new ArrayList<>(words);
        withFlag.add("--json");
        return Json.parse(output(withFlag));
    }
}
