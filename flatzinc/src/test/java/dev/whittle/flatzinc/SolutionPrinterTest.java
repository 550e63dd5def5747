package dev.whittle.flatzinc;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.whittle.engine.domain.Values;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SolutionPrinterTest {
    @Test
    void printsIndexSetsAsDeclared() throws IOException {
        FlatZinc flat = FlatZinc.parse("""
                var int: x :: output_var;
                var bool: p :: output_var;
                array [1..2] of var int: a :: output_array([0..1, -4..-4]) = [x, x];
                array [1..0] of var bool: none :: output_array([1..3, 1..0]) = [];
                solve satisfy;
                """);
        assertEquals("""
                x = -4611686018427387903;
                p = true;
                a = array2d(0..1, -4..-4, [-4611686018427387903, -4611686018427387903]);
                none = array2d(1..3, 1..0, []);
                """, print(flat.outputs(), new long[] {Values.MIN, 1}));
    }

    @Test
    void printsNumbersOfEveryLengthAcrossItsBuffer() throws IOException {
        Random random = new Random(1);
        long[] values = IntStream.range(0, 20_000)
                .mapToLong(i -> random.nextLong() >> (1 + i % 63))
                .toArray();
        int[] variables = IntStream.range(0, values.length).toArray();
        Output output = new Output("a", variables, false, List.of(new Output.Dimension(1, values.length)));
        assertEquals("a = array1d(1..20000, " + Arrays.toString(values) + ");\n", print(List.of(output), values));
    }

    private static String print(List<Output> outputs, long[] values) throws IOException {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        new SolutionPrinter(outputs, text).print(values);
        return text.toString(US_ASCII);
    }
}
