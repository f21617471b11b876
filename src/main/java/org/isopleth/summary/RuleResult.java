package org.isopleth.summary;

import java.util.List;

/** The result of an interval rule: a centre, and a decision for each level. */
record RuleResult(double centre, List<LimitDecision> decisions, List<String> warnings) {}
