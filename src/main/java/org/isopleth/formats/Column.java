package org.isopleth.formats;

import java.util.function.UnaryOperator;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.Parameter;

/** A column of a file, with the chains one after another. It is described as a parameter, in case it is one. */
record Column(Parameter parameter, ColumnRole role, double[] values) {
    static Column of(String name, ColumnRole role, double[] values) {
        return new Column(Parameter.named(name), role, values);
    }

    static Column of(Parameter parameter, double[] values) {
        return new Column(parameter, ColumnRole.PARAMETER, values);
    }

    String name() {
        return parameter.name();
    }

    Column as(ColumnRole newRole) {
        return new Column(parameter, newRole, values);
    }

    Column described(UnaryOperator<Parameter> change) {
        return new Column(change.apply(parameter), role, values);
    }
}
