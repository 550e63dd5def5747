/**
 * Adaptive large neighbourhood search (Shaw, 1998; Laborie and Godard, 2007): which variables to free, found from the
 * constraints; which neighbourhood to try next and how large; and which solution to move to.
 */
package dev.whittle.engine.neighbourhood;
