/** FlatZinc's bytes, tokens and expressions. Nothing here knows what a constraint means. */
package dev.whittle.flatzinc.syntax;
