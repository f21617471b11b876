package org.isopleth.workspace;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A test that takes an {@link DatabaseEngine}. */
@Retention(RetentionPolicy.RUNTIME)
@ParameterizedTest
@MethodSource("org.isopleth.workspace.DatabaseEngine#available")
@interface OnEachDatabase {}
