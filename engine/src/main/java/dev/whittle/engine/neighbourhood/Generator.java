package dev.whittle.engine.neighbourhood;

import dev.whittle.engine.subproblem.Neighbourhood;

/** Makes neighbourhoods of one kind around the centre. */
interface Generator {
    /** Which solvers can search its neighbourhoods. */
    enum Solvers {
        ANY,
        /** They may not contain the centre, or may give way to the objective. */
        TRAIL,
        /** They have precedences, or domains with many holes. */
        COMPACT
    }

    /** How many things, such as variables, tasks or visits, it can free. */
    int capacity();

    /** Fills in a neighbourhood that frees about so many things, or says that it cannot make one just now. */
    boolean generate(Neighbourhood neighbourhood, int count);

    default Solvers solvers() {
        return Solvers.ANY;
    }

    /** For how many generators it counts when the work is divided. */
    default double weight() {
        return 1;
    }
}
