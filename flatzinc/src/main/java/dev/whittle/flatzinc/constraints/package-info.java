/**
 * FlatZinc's constraints as the engine's. To add one, give it a line in its {@link
 * dev.whittle.flatzinc.constraints.Family} and declare it in the MiniZinc library.
 */
package dev.whittle.flatzinc.constraints;
