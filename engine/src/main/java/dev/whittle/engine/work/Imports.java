package dev.whittle.engine.work;

import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * What an explorer is told of the others' work. No-goods may rest on the incumbent that their finder had, so they must come
 * with, or after, an incumbent at least as good.
 *
 * @param bound a value of the objective that no solution beats
 */
public record Imports(@Nullable Solution incumbent, OptionalLong bound, List<Nogood> nogoods) {}
