package org.isopleth.summary;

import java.util.List;

/** What a rule makes of a distribution: a centre, and a decision for each level. */
record RuleResult(double centre, List<LimitDecision> decisions, List<String> warnings) {}
