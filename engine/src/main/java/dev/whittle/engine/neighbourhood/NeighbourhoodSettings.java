package dev.whittle.engine.neighbourhood;

import java.util.List;

/**
 * How a member searches neighbourhoods.
 *
 * @param anneals whether it also moves to equal and worse solutions
 */
public record NeighbourhoodSettings(List<Effort> efforts, boolean anneals) {
    public NeighbourhoodSettings {
        efforts = List.copyOf(efforts);
    }

    /** Whether any of its efforts learns clauses. */
    public boolean learns() {
        return !efforts.equals(List.of(Effort.TRAIL));
    }
}
