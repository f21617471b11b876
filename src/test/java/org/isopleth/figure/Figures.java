package org.isopleth.figure;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.drawing.Drawing;
import org.isopleth.drawing.ImageFormat;
import org.isopleth.lab.Example;
import org.isopleth.samples.Run;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.spec.SpecJson;
import org.isopleth.work.ResultCache;

/** Figures of the example runs, from JSON. Their results are shared between tests. */
final class Figures {
    private static final ResultCache CACHE = ResultCache.boundedTo(1 << 28);
    private static final Map<String, Run> RUNS = new ConcurrentHashMap<>();

    private Figures() {}

    /** The fields are JSON with single quotes. */
    static FigureSpec spec(String datasets, String fields) {
        return SpecJson.read(
                ("{'version': 1, 'datasets': [" + datasets + "], " + fields + "}").replace('\'', '"'), "test");
    }

    static OpenedSpec open(FigureSpec spec) {
        return OpenedSpec.of(
                spec,
                IntStream.range(0, spec.datasets().size())
                        .mapToObj(index -> OpenedSpec.open(spec, index, Figures::analyse))
                        .toList(),
                List.of());
    }

    private static Analysis analyse(String source, Settings settings) {
        return Analysis.open(
                source,
                () -> RUNS.computeIfAbsent(source, key -> Example.ofSource(key).generate()),
                settings,
                CACHE);
    }

    static Figure of(FigureSpec spec) {
        return Figure.of(open(spec));
    }

    static List<Figure.Panel> panels(Figure figure) {
        return IntStream.range(0, figure.panelCount())
                .parallel()
                .mapToObj(figure::panel)
                .toList();
    }

    static byte[] export(FigureSpec spec, ImageFormat format) {
        Figure figure = of(spec);
        return figure.export(panels(figure), format, spec);
    }

    /** The panel with these parameters across and up. */
    static Figure.Panel panel(FigureSpec spec, String... names) {
        return panels(of(spec)).stream()
                .filter(panel ->
                        panel.axes().stream().map(Figure.Extent::name).toList().equals(List.of(names)))
                .findFirst()
                .orElseThrow();
    }

    static BufferedImage picture(Drawing drawing) {
        try {
            return ImageIO.read(new ByteArrayInputStream(ImageFormat.PNG.render(drawing)));
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    static IntStream pixels(BufferedImage image) {
        return IntStream.of(image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()));
    }
}
