/** Findings with their codes and places, and the errors and limits that give rise to them. */
package dev.taut.lang.diagnostic;
