package dev.whittle.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;

class CopyTest {
    @Test
    void aCopyAndItsOriginalChangeApart() {
        Model original = new Model();
        IntVar x = original.intVar("x", 0, 9);
        NamedConstraint small = original.post("small", x.le(3));
        BoolExpr odd = x.mod(2).eq(1);
        original.post(odd);
        Model copy = original.copy();
        copy.remove(small);
        IntVar y = copy.intVar("y", 0, 1);
        copy.post(y.le(x));
        original.remove(odd);
        IntVar z = original.intVar("z", 0, 2);

        assertEquals(4 * 3, original.solver().threads(1).count().count());
        assertEquals(5 * 2, copy.copy().copy().solver().threads(1).count().count());
        assertThrows(IllegalArgumentException.class, () -> copy.remove(small));
        assertThrows(IllegalArgumentException.class, () -> copy.post(z.le(x)));
        assertThrows(IllegalArgumentException.class, () -> original.post(x.le(y)));
        assertThrows(IllegalArgumentException.class, () -> y.plus(z));
        assertThrows(IllegalArgumentException.class, () -> Models.best(copy).value(z));
    }

    @Test
    void aHintThatNoLongerHoldsIsFollowedAsFarAsItCanBe() {
        Model yesterday = new Model();
        IntVar[] x = yesterday.intVars("x", 6, 0, 20);
        yesterday.post(Constraints.allDifferent(x));
        Model pinned = yesterday.copy();
        pinned.post(Expressions.allOf(6, i -> x[i].eq(15 - 2L * i)));
        Solution plan = Models.best(pinned);

        Model today = yesterday.copy();
        today.post(x[2].eq(1));
        today.hint(plan);
        assertArrayEquals(new long[] {15, 13, 1, 9, 7, 5}, Models.best(today).values(x));

        Model anew = new Model();
        IntVar extra = anew.intVar("extra", 13, 13);
        IntVar[] y = anew.intVars("x", 3, 0, 20);
        anew.post(y[1].lt(extra), y[1].gt(11));
        anew.hint(plan);
        assertArrayEquals(new long[] {15, 12, 11}, Models.best(anew).values(y));
    }
}
