/** From the files that a user names to a model: FlatZinc as it is, MiniZinc through its compiler. */
package dev.whittle.cli.input;
