/** FlatZinc to model, and solutions to text. */
package dev.whittle.flatzinc;
