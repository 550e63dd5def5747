/** Linear constraints, comparisons among them, in forms chosen by their size and by the width of their numbers. */
package dev.whittle.engine.constraint.linear;
