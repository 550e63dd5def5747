/** Boxes that do not overlap, and items in bins. */
package dev.whittle.engine.constraint.packing;
