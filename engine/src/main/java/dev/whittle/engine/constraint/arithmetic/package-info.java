/** Non-linear functions of integers: product, quotient, remainder, power, absolute value, minimum and maximum. */
package dev.whittle.engine.constraint.arithmetic;
