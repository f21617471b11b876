package org.isopleth.web.grid;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.isopleth.core.Numbers;
import org.isopleth.core.Timestamps;
import org.isopleth.workspace.model.GridRun;
import org.isopleth.workspace.model.Project;

/** A part of the grid that can be shown alone: a project, one of the host's folders, or an upload of several runs. */
record GridScope(String id, String title) {
    static final GridScope ALL = new GridScope("", "All runs");

    static List<GridScope> offered(List<GridRun> runs, List<Project> projects) {
        List<GridScope> scopes = new ArrayList<>(List.of(ALL));
        if (projects.size() > 1) {
            projects.forEach(project -> scopes.add(new GridScope(project.id(), project.title())));
        }
        Map<String, List<GridRun>> byOrigin = runs.stream()
                .collect(Collectors.groupingBy(GridScope::originOf, LinkedHashMap::new, Collectors.toList()));
        byOrigin.forEach((id, together) -> {
            if (together.get(0).isLive() || together.size() > 1) {
                scopes.add(new GridScope(id, titleOf(together)));
            }
        });
        return scopes;
    }

    /** Returns the id of a run's upload or folder. A folder's path is the host's business, and stays out of the page. */
    private static String originOf(GridRun run) {
        return run.isLive()
                ? Integer.toHexString(run.place().liveFolder().hashCode())
                : run.place().upload();
    }

    private static String titleOf(List<GridRun> together) {
        GridRun first = together.get(0);
        String top = first.listed().root().substring(0, first.listed().root().indexOf('/') + 1);
        boolean isShared = !top.isEmpty()
                && together.stream().allMatch(run -> run.listed().root().startsWith(top));
        String name = isShared ? top.substring(0, top.length() - 1) : Numbers.count(together.size(), "run");
        return first.isLive()
                ? "Folder " + name
                : "Upload " + name + ", " + Timestamps.format(first.listed().changed());
    }

    boolean holds(GridRun run) {
        return id.isEmpty() || id.equals(run.project()) || id.equals(originOf(run));
    }
}
