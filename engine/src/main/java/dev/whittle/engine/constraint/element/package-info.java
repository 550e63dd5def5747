/** Looking up an array of constants or of variables by a variable index. */
package dev.whittle.engine.constraint.element;
