package dev.whittle.engine.subproblem;

import dev.whittle.engine.model.Model;

/**
 * A subproblem as a small model of its own, which needs nothing else to be solved, here or on another machine. Each of its
 * solutions, written over the centre, is a solution of the whole model. Nothing else that is derived from it holds there.
 *
 * @param origins for each of its first variables, the variable of the whole model; the rest are constants
 * @param start the centre in its variables, which is one of its solutions
 * @param size how many times variables occur in its constraints
 */
public record CompactModel(Model model, int[] origins, long[] start, long size) {}
