package org.isopleth.workspace.model;

/**
 * A figure or a paper, with a name and a history.
 *
 * @param latest the number of its last version, counted from 1
 */
public record SavedView(String id, String project, String name, int latest, boolean isPaper) {
    public SavedView upTo(int version) {
        return new SavedView(id, project, name, version, isPaper);
    }
}
