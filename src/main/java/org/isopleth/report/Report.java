package org.isopleth.report;

import java.util.List;

/** An answer that a program or a person can read. */
public interface Report {
    JsonWriter.Fields json();

    String text();

    List<String> warnings();
}
