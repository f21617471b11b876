package org.isopleth.library;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A test that takes an {@link Engine}. */
@Retention(RetentionPolicy.RUNTIME)
@ParameterizedTest
@MethodSource("org.isopleth.library.Engine#available")
@interface OnEachDatabase {}
