package dev.whittle.serialization;

import static dev.whittle.serialization.Contents.assertSameContents;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.esotericsoftware.kryo.Kryo;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.testkit.Puzzles;
import dev.whittle.engine.work.Counter;
import dev.whittle.engine.work.Elimination;
import dev.whittle.engine.work.Exports;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Imports;
import dev.whittle.engine.work.Nogood;
import dev.whittle.engine.work.Region;
import dev.whittle.engine.work.Settings;
import dev.whittle.engine.work.Solution;
import dev.whittle.engine.work.Statistics;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CodecTest {
    private static final List<Atom> PATH = List.of(
            new Atom(0, Relation.AT_LEAST, Values.MIN),
            new Atom(Integer.MAX_VALUE, Relation.AT_MOST, Values.MAX),
            new Atom(2, Relation.EQUAL, -1),
            new Atom(3, Relation.NOT_EQUAL, 0));
    private static final Solution SOLUTION = new Solution(new long[] {Values.MIN, 0, Values.MAX}, "größe");

    private final Codec codec = new Codec(kryo -> Records.register(kryo, Message.class));

    sealed interface Message {}

    record Hello(@Nullable String name, int[] ports, Map<Long, List<Goal>> goals, Set<String> tags)
            implements Message {}

    record Forward(long number, boolean urgent, double share, Message inner) implements Message {}

    record Goodbye() implements Message {}

    record Stranger(int number) {}

    static Stream<Object> values() {
        return Stream.of(
                Settings.DEFAULT,
                new Settings(Goal.COUNT, true, List.of("one", "two"), -7, Elimination.parse("fixpoint:3"), 8, false),
                new Region(PATH, null),
                new PackedRegion(PATH, new byte[] {1, -2}),
                new Frontier(PATH, BitSet.valueOf(new long[] {0b1010})),
                SOLUTION,
                new Imports(null, OptionalLong.empty(), List.of()),
                new Imports(SOLUTION, OptionalLong.of(Long.MIN_VALUE), List.of(new Nogood(PATH))),
                new Exports(
                        List.of(SOLUTION),
                        Long.MAX_VALUE,
                        OptionalLong.of(4),
                        "bound",
                        List.of(new Nogood(PATH)),
                        true),
                new Statistics(Map.of("a", Map.of(Counter.NODES, 5L, Counter.WORK, 1L << 50), "b", Map.of())),
                new Hello(null, new int[] {-1, 2551}, Map.of(3L, List.of(Goal.ALL)), Set.of("x")),
                new Forward(1, true, 0.25, new Forward(2, false, 1, new Goodbye())));
    }

    @ParameterizedTest
    @MethodSource("values")
    void valuesComeBack(Object value) {
        assertSameContents(value, codec.decode(codec.encode(value), value.getClass()));
    }

    @ParameterizedTest
    @MethodSource("values")
    void damageIsDecodedOrRefused(Object value) {
        byte[] valid = codec.encode(value);
        assertTrue(
                Mutations.check(valid, 500, DecodingException.class, bytes -> codec.decode(bytes, Object.class)) > 0);
        assertSameContents(value, codec.decode(valid, Object.class));
    }

    @Test
    void onlyRegisteredTypesPass() {
        assertThrows(IllegalArgumentException.class, () -> codec.encode(new Stranger(1)));
        assertThrows(DecodingException.class, () -> new Codec().decode(codec.encode(new Goodbye()), Object.class));
        Kryo lenient = new Kryo();
        lenient.setRegistrationRequired(false);
        byte[] named = Wire.encode(out -> lenient.writeClassAndObject(out, new ArrayList<>()));
        assertEquals("a class is given by name, not by its registered number", refusal(named));
    }

    @Test
    void wrongTypeNullAndSurplusAreRefused() {
        byte[] bytes = codec.encode(SOLUTION);
        assertThrows(DecodingException.class, () -> codec.decode(bytes, Settings.class));
        assertEquals("2 bytes follow the end of the data", refusal(Arrays.copyOf(bytes, bytes.length + 2)));
        assertEquals("a value is missing", refusal(new byte[1]));
        assertEquals("the data ends too early", refusal(new byte[0]));
        assertThrows(IllegalArgumentException.class, () -> codec.encode(new Forward(1, true, 1, null)));
    }

    @Test
    void endlessNestingIsRefused() {
        byte[] once = codec.encode(new Forward(1, true, 1, new Goodbye()));
        ByteArrayOutputStream nested = new ByteArrayOutputStream();
        for (int depth = 0; depth < 100_000; depth++) {
            nested.write(once, 0, once.length - 1);
        }
        assertTrue(refusal(nested.toByteArray()).contains("depth"));
    }

    @Test
    void workMustFitTheModel() {
        Model model = Puzzles.queens(3);
        List<Nogood> beyond = List.of(new Nogood(List.of(new Atom(3, Relation.EQUAL, 1))));
        VariableCheck.check(
                model, new Imports(SOLUTION, OptionalLong.empty(), List.of(new Nogood(PATH.subList(2, 3)))));
        assertThrows(
                DecodingException.class,
                () -> VariableCheck.check(model, new Imports(null, OptionalLong.empty(), beyond)));
        Exports exports = new Exports(List.of(SOLUTION), 1, OptionalLong.empty(), null, List.of(), false);
        assertThrows(DecodingException.class, () -> VariableCheck.check(Puzzles.queens(4), exports));
    }

    private String refusal(byte[] bytes) {
        return assertThrows(DecodingException.class, () -> codec.decode(bytes, Object.class))
                .getMessage();
    }
}
