/** Constraints that users define. A model holds only their names, so each process must have them registered. */
package dev.whittle.engine.constraint.custom;
