package org.isopleth.cli;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import org.isopleth.drawing.ImageFormat;
import org.isopleth.lessons.PaperFigures;

/** {@code isopleth paper-figures}: redraws the figures of arXiv:1910.13970. */
final class PaperCommand {
    private static final String USUAL_REPEATS = "50";
    private static final ImageFormat.Extras FOR_A_SCREEN = new ImageFormat.Extras("", Optional.of(130.0));

    private PaperCommand() {}

    static void run(Arguments arguments, Console console) {
        arguments.refuseOperands();
        String repeats = arguments.single(Flags.REPEATS).orElse(USUAL_REPEATS);
        if (!repeats.matches("[1-9][0-9]{0,2}")) {
            throw arguments.usageError("--repeats needs a number from 1 to 999, not " + repeats);
        }
        Path folder = Arguments.path(arguments.single(Flags.FIGURES).orElse("paper-figures"));
        OutputFiles files = new OutputFiles(folder);
        files.write(); // A folder that cannot be made is found now, and not after the work.
        PaperFigures figures = new PaperFigures(Integer.parseInt(repeats), console.err()::println);
        figures.drawings()
                .forEach((name, drawing) -> files.add(
                        name + ".png", stream -> stream.write(ImageFormat.PNG.render(drawing, FOR_A_SCREEN))));
        figures.tables()
                .forEach(
                        (name, text) -> files.add(name, stream -> stream.write(text.getBytes(StandardCharsets.UTF_8))));
        files.write();
        console.out().println("Wrote " + String.join(", ", files.names()) + " in " + folder);
    }
}
