/**
 * Taut from Java: compile a model, read its findings, solve it. Start at {@link dev.taut.api.Taut}.
 */
package dev.taut.api;
