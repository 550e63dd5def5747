/** Which decision to take next: the order of variables, the heuristics that choose among them, and their values. */
package dev.whittle.engine.branch;
