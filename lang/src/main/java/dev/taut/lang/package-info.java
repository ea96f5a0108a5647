/**
 * Starts the language: its Guice module, its setup for Xtext's builders, and the way to parse a
 * model.
 */
package dev.taut.lang;
