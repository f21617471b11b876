package org.isopleth.workspace;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.spec.FigureSpec;
import org.isopleth.workspace.model.Rerun;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.UploadResult;

/** Small runs, and the sending of them. */
public final class Tables {
    /** The mean of a is 2.5. */
    static final String SMALL = "a,b\n1.5,2.5\n2.5,0.5\n3.5,1.25\n";

    private Tables() {}

    /** Columns a and b, of unit Gaussians. */
    public static String gaussian(int seed, int rows) {
        return "a,b\n" + rows(seed, rows, "", ",");
    }

    /** The same as rows of a GetDist chain. */
    static String chain(int seed, int rows) {
        return rows(seed, rows, "1 0 ", " ");
    }

    private static String rows(int seed, int rows, String start, String gap) {
        var random = new Random(seed);
        return Stream.generate(() -> start + random.nextGaussian() + gap + random.nextGaussian() + "\n")
                .limit(rows)
                .collect(Collectors.joining());
    }

    static InputStream stream(String text) {
        return new ByteArrayInputStream(text.getBytes(UTF_8));
    }

    static ScannedUpload arrive(Workspace workspace, String project, String... namesAndContents) {
        Upload upload = workspace.uploads().begin(project);
        try {
            for (int k = 0; k < namesAndContents.length; k += 2) {
                upload.add(namesAndContents[k], -1, stream(namesAndContents[k + 1]));
            }
        } catch (BadInputException refusal) {
            upload.discard();
            throw refusal;
        }
        return ScannedUpload.of(upload);
    }

    static UploadResult send(Workspace workspace, String project, String... namesAndContents) {
        ScannedUpload scanned = arrive(workspace, project, namesAndContents);
        return workspace.uploads().add(scanned, scanned.runs(), project);
    }

    /** Sends one run as the new chains of a dataset. */
    public static UploadResult revise(Workspace workspace, StoredDataset dataset, String... namesAndContents) {
        ScannedUpload scanned = arrive(workspace, dataset.project(), namesAndContents);
        List<Rerun> reruns = List.of(workspace
                .uploads()
                .rerunOf(dataset.source(), scanned, scanned.runs().get(0)));
        return workspace.uploads().add(scanned, Rerun.toStore(scanned.runs(), reruns), dataset.project(), reruns);
    }

    public static StoredDataset store(Workspace workspace, String project, String name, String content) {
        return send(workspace, project, name, content).datasets().get(0);
    }

    public static FigureSpec figureOf(StoredDataset dataset) {
        return StoredDataset.overlaid(List.of(dataset));
    }
}
