/**
 * The files that glpsol reads and writes: problems, solutions and reports. They follow GLPK's
 * manual and glpsol's output. A row or column without a name has an empty one here.
 */
package dev.taut.runtime.glpk;
