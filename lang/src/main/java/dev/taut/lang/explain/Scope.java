package dev.taut.lang.explain;

import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Place;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * What an analysis needs to know besides the problem.
 *
 * @param always what is proved for all data
 * @param isWanted false for a finding that the user has silenced, which can then be no root
 * @param agreement present if only what holds for several data sets is wanted
 */
public record Scope(
    AlwaysFindings always, BiPredicate<Code, Place> isWanted, @Nullable Agreement agreement) {}
