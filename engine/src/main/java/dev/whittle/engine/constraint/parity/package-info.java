/** Systems of parity constraints, solved together by Gaussian elimination over the field of two elements. */
package dev.whittle.engine.constraint.parity;
