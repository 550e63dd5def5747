package dev.whittle.serialization;

import static dev.whittle.serialization.Contents.assertSameContents;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.constraint.logic.Clause;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.model.Phase;
import dev.whittle.engine.model.Restarts;
import dev.whittle.engine.model.SearchPlan;
import dev.whittle.engine.model.ValueChoice;
import dev.whittle.engine.model.VariableChoice;
import dev.whittle.engine.testkit.RandomModels;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class ModelFormatTest {
    private final Codec codec = new Codec();

    @Test
    void randomModelsComeBack() {
        for (long seed = 0; seed < 100; seed++) {
            Model model = RandomModels.optimization(seed);
            assertEquals(Contents.describe(model), Contents.describe(copy(model)), "seed " + seed);
        }
    }

    @Test
    void extremeDomainsAndAWholeSearchPlanComeBack() {
        ModelBuilder builder = new ModelBuilder();
        List.of(
                        IntSet.EMPTY,
                        IntSet.ALL,
                        IntSet.of(Values.MIN, Values.MAX),
                        IntSet.of(7).complement())
                .forEach(builder::variable);
        Phase phase = new Phase(new int[] {3, 0}, VariableChoice.IMPACT, ValueChoice.MEDIAN);
        List<Atom> warmStart = List.of(new Atom(2, Relation.EQUAL, Values.MAX));
        builder.search(new SearchPlan(List.of(phase), Restarts.geometric(1.5, 100), warmStart, new int[] {1}, 80));
        assertSameContents(builder.build(), copy(builder.build()));
    }

    @Test
    void aMillionConstraintsTakeAFewBytesEach() {
        int size = 1_000_000;
        ModelBuilder builder = new ModelBuilder();
        builder.variable(IntSet.BOOLEAN);
        for (int i = 0; i < size; i++) {
            builder.add(new Clause(new int[] {i}, new int[] {builder.variable(IntSet.BOOLEAN)}));
        }
        byte[] bytes = codec.encode(builder.build());
        assertTrue(bytes.length < 9 * size, bytes.length + " bytes");
        Model model = codec.decode(bytes, Model.class);
        assertSameContents(
                new Clause(new int[] {size - 1}, new int[] {size}),
                model.constraints().get(size - 1));
    }

    @Test
    void variablesBeyondTheModelAreRefused() {
        ModelBuilder builder = new ModelBuilder();
        builder.add(new Clause(new int[] {builder.variable(IntSet.BOOLEAN) + 1}, new int[0]));
        assertEquals(
                "a model of 1 variables has no variable 1",
                assertThrows(DecodingException.class, () -> copy(builder.build()))
                        .getMessage());
    }

    @Test
    void onlyConstraintRecordsAreBuilt() {
        assertEquals("this release knows no constraint logic.Novel", refusal("logic.Novel", ""));
        assertEquals("the name of a constraint is malformed", refusal("../model/Model", ""));
        assertEquals("this release knows no constraint logic.LongClause", refusal("logic.LongClause", ""));
        assertTrue(refusal("logic.Clause", "literals:variables").contains("is stored with the components"));
    }

    @Test
    void aConstructorsRefusalReachesTheCaller() {
        String expected = assertThrows(
                        IllegalArgumentException.class,
                        () -> new Linear(new long[1], new int[0], Relation.EQUAL, 0, Consistency.DEFAULT))
                .getMessage();
        String signature = new ConstraintType(Linear.class).signature;
        assertEquals(expected, refusal("linear.Linear", signature, out -> {
            Wire.writeNumbers(out, new long[1]);
            Wire.writeCount(out, 0);
            Wire.writeCount(out, 0);
            Wire.writeEnum(out, Relation.EQUAL);
            Wire.writeNumber(out, 0);
            Wire.writeCount(out, 1);
            Wire.writeEnum(out, Consistency.DEFAULT);
        }));
    }

    private Model copy(Model model) {
        return codec.decode(codec.encode(model), Model.class);
    }

    private static String refusal(String name, String signature) {
        return refusal(name, signature, out -> {});
    }

    /** Reads a model with no variable and one constraint. */
    private static String refusal(String name, String signature, Consumer<Output> components) {
        byte[] bytes = Wire.encode(out -> {
            out.writeBytes(new byte[] {0, 1, 0});
            Wire.writeString(out, name);
            Wire.writeString(out, signature);
            components.accept(out);
        });
        return assertThrows(DecodingException.class, () -> Wire.decode(new Input(bytes), ModelReader::read))
                .getMessage();
    }
}
