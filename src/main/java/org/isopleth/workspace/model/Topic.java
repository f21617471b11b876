package org.isopleth.workspace.model;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Something that a change is about, or that a page shows. A page is woken only by a change that shares a topic with it.
 *
 * @param id of the view, project or account; empty for all of that kind
 */
public record Topic(Kind kind, String id) {
    /** The topics of a change that wakes every page. Any change that could take away a right must have these. */
    public static final Set<Topic> EVERYTHING = Set.of(every(Kind.ANYTHING));

    /** The kinds of topic. */
    public enum Kind {
        ANYTHING,
        /** The name, versions, comments and new links of a view or a paper. */
        VIEW,
        /** The lists of a project's runs, views and papers, and the space that they take. */
        CONTENTS,
        /** The names, chains and settings of the runs that a project already has. */
        RUNS,
        /** The tokens and sign-ins of an account. */
        ACCOUNT,
        /** Who has a view open, and what its presenter shows. */
        PRESENCE;

        public Topic of(String id) {
            return new Topic(this, id);
        }
    }

    public static Topic every(Kind kind) {
        return kind.of("");
    }

    /** Returns the topics of a change to a view that its project's lists show too. */
    public static Set<Topic> ofListed(SavedView view) {
        return Set.of(Kind.VIEW.of(view.id()), Kind.CONTENTS.of(view.project()));
    }

    /** Returns the topics of a change to each of these datasets. */
    public static Set<Topic> ofEach(Kind kind, List<StoredDataset> datasets) {
        return datasets.stream().map(dataset -> kind.of(dataset.project())).collect(Collectors.toSet());
    }

    public boolean overlaps(Topic other) {
        return kind == Kind.ANYTHING
                || other.kind == Kind.ANYTHING
                || (kind == other.kind && (id.isEmpty() || other.id.isEmpty() || id.equals(other.id)));
    }
}
