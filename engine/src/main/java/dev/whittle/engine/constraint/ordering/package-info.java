/** Constraints on order: between arrays, along an array, among first occurrences, and the place of an extreme. */
package dev.whittle.engine.constraint.ordering;
