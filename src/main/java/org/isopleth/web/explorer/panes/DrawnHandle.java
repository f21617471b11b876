package org.isopleth.web.explorer.panes;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isopleth.drawing.Handle;
import org.isopleth.drawing.Target;
import org.isopleth.figure.FigureHandle;
import org.isopleth.spec.OpenedSpec;
import org.jspecify.annotations.Nullable;

/**
 * A handle as the browser gets it; {@code figure-handles.ts} describes the fields.
 *
 * @param source the handle without its drawing, which a session must not hold
 */
record DrawnHandle(
        String key,
        double x,
        double y,
        double width,
        double height,
        String name,
        @Nullable String text,
        Motion motion,
        String leader,
        boolean repeated,
        @JsonIgnore FigureHandle source) {

    enum Motion {
        NONE,
        FREE,
        ACROSS,
        UP
    }

    /** Describes the handles of a figure, in their order. */
    static List<DrawnHandle> allOf(List<FigureHandle> handles, OpenedSpec open) {
        Map<Target, Integer> counts = new HashMap<>();
        List<DrawnHandle> all = new ArrayList<>();
        for (FigureHandle each : handles) {
            Handle handle = each.handle();
            Target target = handle.target();
            // A legend's index is the number of its columns, which a move may change.
            Target same = target.kind() == Target.Kind.LEGEND
                    ? Target.of(Target.Kind.LEGEND, 0).inPanel(target.panel())
                    : target;
            int count = counts.merge(same, 1, Integer::sum);
            Rectangle2D box = handle.box();
            OpenedSpec figure = open.panelOrWhole(target.panel());
            all.add(new DrawnHandle(
                    String.join(
                            " ",
                            same.kind().name(),
                            Integer.toString(same.panel()),
                            Integer.toString(same.index()),
                            Integer.toString(count),
                            same.name()),
                    box.getX(),
                    box.getY(),
                    box.getWidth(),
                    box.getHeight(),
                    TargetNames.nameOf(figure, target),
                    TargetNames.textOf(figure, target).orElse(null),
                    motionOf(each),
                    leaderOf(handle, all),
                    count > 1,
                    new FigureHandle(
                            new Handle(target, box, handle.area(), handle.anchor(), handle.origin(), Optional.empty()),
                            each.axes(),
                            each.block())));
        }
        return all;
    }

    /** The handle of a line or a band has the name of its axis, and moves along that alone. */
    private static Motion motionOf(FigureHandle handle) {
        Target target = handle.handle().target();
        return switch (target.kind()) {
            case LEGEND, MARK_TEXT -> Motion.FREE;
            case MARK ->
                target.name().isEmpty()
                        ? Motion.FREE
                        : handle.axes().stream()
                                        .limit(1)
                                        .anyMatch(axis -> axis.name().equals(target.name()))
                                ? Motion.ACROSS
                                : Motion.UP;
            case DATASET, MARK_ENTRY, TITLE, AXIS_LABEL, AXIS -> Motion.NONE;
        };
    }

    private static String leaderOf(Handle handle, List<DrawnHandle> earlier) {
        return earlier.stream()
                .filter(other -> follows(handle, other.source.handle()))
                .map(DrawnHandle::key)
                .findFirst()
                .orElse("");
    }

    /** An entry moves with its legend, and a label with its point. */
    private static boolean follows(Handle handle, Handle other) {
        Target target = handle.target();
        return switch (target.kind()) {
            case DATASET, MARK_ENTRY ->
                other.target().kind() == Target.Kind.LEGEND
                        && other.box()
                                .contains(
                                        handle.box().getCenterX(), handle.box().getCenterY());
            case MARK_TEXT ->
                other.target()
                                .equals(Target.of(Target.Kind.MARK, target.index())
                                        .inPanel(target.panel()))
                        && other.area().equals(handle.area());
            case LEGEND, MARK, TITLE, AXIS_LABEL, AXIS -> false;
        };
    }
}
