package dev.taut.runtime.analysis.proof;

import java.util.List;

/**
 * Parts of a problem that cannot hold together.
 *
 * @param limits sides of rows and bounds of columns
 * @param integers the columns whose integrality is needed
 */
public record Conflict(List<Fact> limits, List<Integer> integers, List<Integer> sets) {}
