package org.isopleth.api;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.isopleth.core.BadInputException;
import org.isopleth.core.ByteSizes;
import org.isopleth.core.MemoryShortageException;
import org.isopleth.paper.Paper;
import org.isopleth.paper.PaperFile;
import org.isopleth.paper.PaperJson;
import org.isopleth.samples.RunSource;
import org.isopleth.service.ClientConnection;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.SpecFile;
import org.isopleth.spec.SpecJson;
import org.isopleth.spec.table.TableSpec;
import org.isopleth.work.WorkPool;
import org.isopleth.workspace.Workspace;
import org.isopleth.workspace.model.Project;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.StoredDataset;

/**
 * One request to the API, with what its handler needs.
 *
 * @param workspace as the caller may use it
 * @param tasks runs the caller's work on the thread pool that the pages use too
 * @param base the server's address, with a slash at its end
 */
record ApiRequest(Workspace workspace, WorkPool.Job tasks, String base, HttpServletRequest http) {
    static final String ROOT = "/api/v1";
    private static final int MAX_SPEC_BYTES = 2 << 20;

    <T> T compute(Supplier<T> work) {
        return await(CompletableFuture.supplyAsync(work, tasks));
    }

    /** Waits for a part of this request's work. If the client goes away first, all of the work is cancelled. */
    <T> T await(CompletableFuture<T> work) {
        try {
            return ClientConnection.of(http.getAttribute(ClientConnection.ATTRIBUTE))
                    .await(work, tasks::cancel);
        } catch (CompletionException failure) {
            if (failure.getCause() instanceof BadInputException refusal) {
                throw refusal;
            }
            if (failure.getCause() instanceof MemoryShortageException shortage) {
                throw shortage;
            }
            if (failure.getCause() instanceof OutOfMemoryError) {
                throw MemoryShortageException.heapFull();
            }
            throw failure;
        }
    }

    /** Returns the figure spec in the body, with its runs resolved to the caller's datasets. */
    FigureSpec spec() throws IOException {
        FigureSpec spec = SpecJson.read(body("A figure spec", MAX_SPEC_BYTES), "The spec");
        return compute(() -> workspace.datasets().resolve(spec));
    }

    /** Does the same for the spec of a table, which may have more runs than a figure. */
    TableSpec tableSpec() throws IOException {
        TableSpec table = SpecJson.parse(
                body("A figure spec", MAX_SPEC_BYTES), "The spec", root -> TableSpec.read(root, SpecFile.Named.NONE));
        return compute(() -> workspace.datasets().resolve(table));
    }

    /** Does the same for a paper. */
    Paper paper() throws IOException {
        Paper paper = PaperJson.read(body("A paper", PaperFile.MAX_BYTES), "The paper");
        return compute(() -> workspace.papers().resolve(paper));
    }

    private String body(String what, int maxBytes) throws IOException {
        byte[] body = http.getInputStream().readNBytes(maxBytes + 1);
        if (body.length > maxBytes) {
            throw new RefusedException(
                    RefusedException.Kind.TOO_LARGE, what + " has at most " + ByteSizes.format(maxBytes) + ".");
        }
        return new String(body, StandardCharsets.UTF_8).replaceFirst("^\ufeff", "");
    }

    /** Returns the dataset that has this id or this source. */
    StoredDataset dataset(String id) {
        return workspace
                .datasets()
                .find(RunSource.STORED.matches(id) ? id : RunSource.STORED.sourceOf(id))
                .orElseThrow(() -> RefusedException.notFound("That dataset"));
    }

    /** Returns the id of the caller's project that has this id or name. An empty text means the private project. */
    String project(String idOrName) {
        if (idOrName.isEmpty()) {
            return workspace.access().signedIn().privateProject();
        }
        List<Project> found = workspace.projects().list().stream()
                .filter(project ->
                        project.id().equals(idOrName) || project.name().equalsIgnoreCase(idOrName))
                .toList();
        if (found.size() > 1) {
            throw new BadInputException("Several of your projects are named " + idOrName + ". Give the id of one.");
        }
        return found.stream()
                .findFirst()
                .orElseThrow(() -> new RefusedException(
                        RefusedException.Kind.NOT_FOUND, "You are in no project named " + idOrName + "."))
                .id();
    }
}
