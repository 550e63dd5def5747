package dev.whittle.engine.work;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.Relation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RefutationTest {
    private static final int VALUES = 4;

    @Test
    void anAtomImpliesOnlyWhatHoldsWhereverItDoes() {
        List<Atom> atoms = new ArrayList<>();
        for (Relation relation : Relation.values()) {
            LongStream.range(0, VALUES).forEach(value -> atoms.add(new Atom(0, relation, value)));
        }
        for (Atom one : atoms) {
            for (Atom other : atoms) {
                boolean holds = one.values().intersect(other.values()).equals(one.values());
                assertEquals(holds, one.implies(other), one + " and " + other);
            }
        }
    }

    @Test
    void aFrontierLosesExactlyTheRegionsThatContainTheRefutation() {
        int narrowed = 0;
        for (int seed = 0; seed < 3_000; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            List<Atom> path = atoms(random, random.nextInt(7));
            Frontier frontier = new Frontier(path, BitSet.valueOf(new long[] {random.nextInt(1 << path.size())}));
            Nogood refutation = new Nogood(atoms(random, random.nextInt(3)));
            Set<Region> expected = frontier.regions().stream()
                    .filter(region -> !refutation.atoms().stream()
                            .allMatch(atom -> region.decisions().stream().anyMatch(decision -> decision.implies(atom))))
                    .collect(Collectors.toSet());
            Frontier rest = frontier.without(refutation);
            assertEquals(expected, rest == null ? Set.of() : Set.copyOf(rest.regions()), "seed " + seed);
            narrowed += rest != null && frontier.isNarrowedBy(refutation) ? 1 : 0;
        }
        assertTrue(narrowed > 100);
    }

    private static List<Atom> atoms(SplittableRandom random, int count) {
        return Stream.generate(
                        () -> new Atom(random.nextInt(2), Relation.values()[random.nextInt(4)], random.nextInt(VALUES)))
                .limit(count)
                .toList();
    }
}
