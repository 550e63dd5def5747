package dev.whittle.cluster.protocol;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.testkit.Puzzles;
import dev.whittle.engine.work.Counter;
import dev.whittle.engine.work.Exports;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Knowledge;
import dev.whittle.engine.work.Nogood;
import dev.whittle.engine.work.Solution;
import dev.whittle.engine.work.Statistics;
import dev.whittle.serialization.DecodingException;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class MessageCodecTest {
    private final MessageCodec messages = new MessageCodec();
    private final Model model = Puzzles.queens(4);

    @Test
    @Timeout(60)
    void aMutatedReportIsReadOrRefusedAndNeverNamesAForeignVariable() {
        Frontier frontier = new Frontier(List.of(new Atom(3, Relation.EQUAL, 2)), BitSet.valueOf(new long[] {1}));
        Exports exports = new Exports(
                List.of(new Solution(new long[] {2, 4, 1, 3}, "tree")),
                1,
                OptionalLong.of(5),
                "bound",
                List.of(new Nogood(frontier.path())),
                false);
        WorkReport report = new WorkReport(
                new WorkReport.WorkSplit(new Subproblem(frontier, new Subproblem.Packed(new byte[9], 100))),
                3,
                2,
                1,
                exports,
                List.of(frontier),
                1,
                new Statistics(Map.of("tree", Map.of(Counter.NODES, 5L))),
                new Knowledge(exports.nogoods(), exports.solutions(), null),
                ChildTotals.NONE);
        byte[] valid = messages.write(report);
        assertArrayEquals(valid, messages.write(messages.readReport(valid, model)));

        int refused = 0;
        for (int seed = 0; seed < 20_000; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            byte[] mutant = valid.clone();
            for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
                mutant[random.nextInt(mutant.length)] = (byte) random.nextInt();
            }
            try {
                for (Frontier read : messages.readReport(mutant, model).frontiers()) {
                    assertTrue(read.path().stream().allMatch(atom -> atom.variable() < 4), "seed " + seed);
                }
            } catch (DecodingException refusal) {
                refused++;
            }
        }
        assertTrue(refused > 0);
    }
}
