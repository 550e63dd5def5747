/** Models as FlatZinc text, which reads back with the same solutions. */
package dev.whittle.flatzinc.writer;
