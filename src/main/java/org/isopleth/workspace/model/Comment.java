package org.isopleth.workspace.model;

import java.time.Instant;
import java.util.List;

/**
 * A comment on one version of a saved view.
 *
 * @param panel the parameters of the panel that it is about; empty if it is about the whole figure
 */
public record Comment(
        String id, int version, List<String> panel, String authorId, String author, String text, Instant written) {}
