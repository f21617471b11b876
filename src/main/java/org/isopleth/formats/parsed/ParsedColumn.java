package org.isopleth.formats.parsed;

import java.util.function.UnaryOperator;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.Parameter;

/** A column of a file, with the chains one after another. It is described as a parameter, in case it is one. */
public record ParsedColumn(Parameter parameter, ColumnRole role, double[] values) {
    public static ParsedColumn of(String name, ColumnRole role, double[] values) {
        return new ParsedColumn(Parameter.named(name), role, values);
    }

    public static ParsedColumn of(Parameter parameter, double[] values) {
        return new ParsedColumn(parameter, ColumnRole.PARAMETER, values);
    }

    public String name() {
        return parameter.name();
    }

    public ParsedColumn as(ColumnRole newRole) {
        return new ParsedColumn(parameter, newRole, values);
    }

    public ParsedColumn described(UnaryOperator<Parameter> change) {
        return new ParsedColumn(change.apply(parameter), role, values);
    }

    /** Returns the column as bookkeeping with this role. Unlike other such columns, it can still be plotted by name. */
    public ParsedColumn asBookkeeping(ColumnRole newRole) {
        return new ParsedColumn(parameter.withBookkeeping(true), newRole, values);
    }
}
