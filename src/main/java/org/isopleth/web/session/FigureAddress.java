package org.isopleth.web.session;

import com.vaadin.flow.router.QueryParameters;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.isopleth.core.BadInputException;
import org.isopleth.revision.SpecSources;
import org.isopleth.service.SiteAddresses;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.Option;
import org.isopleth.spec.PackedSpec;
import org.isopleth.workspace.Presence;
import org.isopleth.workspace.model.ViewVersion;

/**
 * The whole state of the Explorer, as its address holds it.
 *
 * @param view the other fields of the query, which choose what is shown but are no part of the figure
 */
public record FigureAddress(FigureSpec spec, Map<Field, List<String>> view) {
    public static final String ROUTE = SiteAddresses.EXPLORE;
    private static final String FIGURE = "figure";
    private static final Set<Field> ORIGIN =
            Set.of(Field.VIEW, Field.LINK, Field.VERSION, Field.LESSON, Field.PAPER, Field.FILE);
    /** This is below the server's limit on a request's headers, which hold the address twice. */
    private static final int MAX_LENGTH = 240_000;

    public enum Field {
        /** The saved view that the figure started from. */
        VIEW,
        /** The token of a guest's share link, in place of {@link #VIEW}. */
        LINK,
        VERSION,
        /** The query of the lesson that the samples came from. It lets a student in without an account. */
        LESSON,
        /** With {@link #FILE}, the paper and the one of its figures or tables that this started from. */
        PAPER,
        FILE,
        TAB,
        /** The parameters of the panel that is enlarged. Without {@link #WHOLE}, the address holds the whole figure. */
        PANEL,
        /** The packed spec of the figure that the enlarged panel came from. */
        WHOLE,
        /** The run whose convergence, correlations and likelihood are shown, counted from 1. */
        RUN,
        /** The parameters of the principal components. */
        PCA,
        LINEAR,
        /** The page of a long table, counted from 1. */
        PAGE,
        /** The parameters whose chains are plotted. */
        TRACE,
        /** With {@link #TO}, the runs that are compared, counted from 1. */
        FROM,
        TO,
        /** The parameters over which they are compared. */
        JOINT,
        /** The run on both of their data sets, counted from 1. */
        JOINT_RUN,
        /** The point of a Savage-Dickey ratio. */
        AT,
        /** The run of prior samples for that ratio, counted from 1. */
        PRIOR,
        /** The model that the others are compared with, counted from 1. */
        AGAINST;

        /** Returns this field's first value in the query, or an empty text. */
        public String in(QueryParameters query) {
            return query.getSingleParameter(Option.idOf(this)).orElse("");
        }
    }

    public FigureAddress(FigureSpec spec) {
        this(spec, Map.of());
    }

    /** Parses a query. If it has no figure of its own, the saved version is shown. */
    public static FigureAddress of(QueryParameters query, Optional<ViewVersion> saved) {
        FigureAddress address = new FigureAddress(query.getSingleParameter(FIGURE)
                .map(packed -> PackedSpec.unpack(packed, "This link"))
                .or(() -> saved.map(ViewVersion::spec))
                .orElseThrow(
                        () -> new BadInputException("This address names no figure. Pick a run on the home page.")));
        for (Field field : Field.values()) {
            address = address.with(field, query.getParameters(Option.idOf(field)));
        }
        if (address.all(Field.PANEL).isEmpty()) {
            address = address.with(Field.WHOLE, List.of());
        } else if (address.enlarged().isEmpty()) {
            address = address.enlarging(address.all(Field.PANEL));
        }
        return address.with(
                Field.VERSION,
                saved.stream()
                        .map(version -> Integer.toString(version.number()))
                        .toList());
    }

    public List<String> all(Field field) {
        return view.getOrDefault(field, List.of());
    }

    /** Returns the field's first value, or an empty text. */
    public String first(Field field) {
        return all(field).stream().findFirst().orElse("");
    }

    /** Returns the index of the dataset that {@link Field#RUN} names, or else of the first that is not only published values. */
    public int run() {
        return dataset(Field.RUN)
                .orElseGet(() -> IntStream.range(0, spec.datasets().size())
                        .filter(index -> !spec.datasets().get(index).isPublished())
                        .findFirst()
                        .orElse(0));
    }

    public OptionalInt dataset(Field field) {
        int number = first(field).matches("\\d{1,3}") ? Integer.parseInt(first(field)) : 0;
        return number >= 1 && number <= spec.datasets().size() ? OptionalInt.of(number - 1) : OptionalInt.empty();
    }

    public FigureAddress with(Field field, List<String> values) {
        Map<Field, List<String>> changed = new TreeMap<>(view);
        changed.put(field, values);
        changed.values().removeIf(List::isEmpty);
        return new FigureAddress(spec, changed);
    }

    /** Returns the address with another spec. A panel stays enlarged only if the kind, the parameters and the rows are the same. */
    public FigureAddress with(FigureSpec next) {
        boolean samePanels = next.kind() == spec.kind()
                && next.parameters().equals(spec.parameters())
                && next.rows().equals(spec.rows());
        return samePanels ? new FigureAddress(next, view) : with(next, Optional.empty());
    }

    /** Returns the address with another spec, which is an enlarged panel if one is given. */
    public FigureAddress with(FigureSpec next, Optional<EnlargedPanel> panel) {
        return new FigureAddress(next, view)
                .with(Field.PANEL, panel.map(EnlargedPanel::names).orElse(List.of()))
                .with(
                        Field.WHOLE,
                        panel.stream()
                                .map(each -> PackedSpec.pack(each.whole()))
                                .toList());
    }

    /** Returns where the figure came from, if it is an enlarged panel. */
    public Optional<EnlargedPanel> enlarged() {
        return all(Field.WHOLE).stream()
                .findFirst()
                .map(packed -> new EnlargedPanel(PackedSpec.unpack(packed, "This link"), all(Field.PANEL)));
    }

    /** Returns the address of the panel of these parameters, as a figure of its own. */
    public FigureAddress enlarging(List<String> names) {
        EnlargedPanel panel = new EnlargedPanel(whole().spec(), names);
        return with(panel.figure(), Optional.of(panel));
    }

    /** Returns the address of the figure that an enlarged panel came from, or else this address. */
    public FigureAddress whole() {
        return enlarged()
                .map(panel -> with(panel.wholeAfter(spec), Optional.empty()))
                .orElse(this);
    }

    /** Returns whether it shows that figure, or one of its panels, with no change. */
    public boolean showsUnchanged(FigureSpec figure) {
        return enlarged()
                .map(panel -> panel.whole().equals(figure) && panel.figure().equals(spec))
                .orElseGet(() -> spec.equals(figure));
    }

    /**
     * Returns what a presenter shows to followers. Of the fields that say where the figure came from, it has only the
     * version, since the others differ between followers and may be secret.
     */
    public Presence.Slide slide() {
        Map<String, List<String>> place = new TreeMap<>();
        view.forEach((field, values) -> place.put(field.name(), values));
        ORIGIN.forEach(field -> place.remove(field.name()));
        // A follower's rights are checked on the runs of the spec, so no other run may be named.
        if (enlarged()
                .filter(panel -> !SpecSources.of(spec).containsAll(SpecSources.of(panel.whole())))
                .isPresent()) {
            place.keySet().removeAll(List.of(Field.PANEL.name(), Field.WHOLE.name()));
        }
        return new Presence.Slide(
                spec, all(Field.VERSION).stream().mapToInt(Integer::parseInt).findFirst(), place);
    }

    public FigureAddress showing(Presence.Slide slide) {
        Map<Field, List<String>> changed = new TreeMap<>(view);
        changed.keySet().retainAll(ORIGIN);
        slide.place().forEach((name, values) -> changed.put(Field.valueOf(name), values));
        slide.version().ifPresent(number -> changed.put(Field.VERSION, List.of(Integer.toString(number))));
        return new FigureAddress(slide.spec(), changed);
    }

    /** Returns the short query for a figure that has not changed since it was saved. */
    public QueryParameters queryOfSaved() {
        Map<String, List<String>> query = new LinkedHashMap<>();
        with(Field.WHOLE, List.of()).view.forEach((field, values) -> query.put(Option.idOf(field), values));
        return new QueryParameters(query);
    }

    public QueryParameters query() {
        String packed = PackedSpec.pack(spec);
        if (packed.length() + first(Field.WHOLE).length() > MAX_LENGTH) {
            throw new BadInputException(
                    "This figure is too large for an address. Use smaller matrices, or isopleth plot --spec.");
        }
        Map<String, List<String>> query = new LinkedHashMap<>();
        query.put(FIGURE, List.of(packed));
        view.forEach((field, values) -> query.put(Option.idOf(field), values));
        return new QueryParameters(query);
    }

    public String href() {
        return ROUTE + "?" + query().getQueryString();
    }
}
