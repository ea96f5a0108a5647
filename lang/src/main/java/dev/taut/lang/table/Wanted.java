package dev.taut.lang.table;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;

/**
 * What a statement asks of an input table.
 *
 * @param isNumeric tells, by position, the fields that must hold numbers
 * @param spend is told of the cells that are kept, and may stop the run
 */
record Wanted(List<String> fields, IntPredicate isNumeric, IntConsumer spend) {}
