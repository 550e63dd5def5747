package dev.whittle.cluster.ledger;

import dev.whittle.cluster.protocol.Aim;

/**
 * What a coordinator is to do.
 *
 * @param outputs the variables that tell one solution from another
 * @param waitFor how many workers must be ready before the search begins
 */
public record Mission(Aim aim, int[] outputs, long solutionLimit, int waitFor) {}
