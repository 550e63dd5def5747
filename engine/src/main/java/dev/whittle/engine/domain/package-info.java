/** Values, sets of values and statements about them: the vocabulary of every other package. */
package dev.whittle.engine.domain;
