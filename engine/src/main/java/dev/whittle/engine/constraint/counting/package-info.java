/** Constraints on how often values are taken. */
package dev.whittle.engine.constraint.counting;
