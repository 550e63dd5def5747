package dev.whittle.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class NamedConstraintTest {
    @Test
    void holdsLikeAnyOtherAndKeepsItsName() {
        Model model = new Model();
        IntVar x = model.intVar("x", 0, 9);
        NamedConstraint middle = model.post("in the middle", x.ge(3), x.le(6));
        model.post("nothing");
        model.post(x.ne(4));

        Solver solver = model.solver().threads(1);
        assertEquals(3, solver.count().count());
        assertEquals("in the middle", middle.name());
        assertTrue(solver.solve().solution().orElseThrow().isTrue(middle.condition()));
    }
}
