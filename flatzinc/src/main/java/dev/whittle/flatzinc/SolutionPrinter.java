package dev.whittle.flatzinc;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.whittle.flatzinc.floats.Fraction;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** Writes the outputs of solutions as FlatZinc assignments. Only floats allocate. For one thread at a time. */
public final class SolutionPrinter {
    private static final int BUFFER = 1 << 14;
    private static final int LONGEST_VALUE = ", -9223372036854775807".length();
    private static final byte[] TRUE = ascii("true");
    private static final byte[] FALSE = ascii("false");
    private static final byte[] END_OF_SINGLE = ascii(";\n");
    private static final byte[] END_OF_ARRAY = ascii("]);\n");

    private final List<Output> outputs;
    private final byte[][] openings;
    private final OutputStream target;
    private final byte[] buffer = new byte[BUFFER];
    private int length;

    public SolutionPrinter(List<Output> outputs, OutputStream target) {
        this.outputs = outputs;
        this.target = target;
        openings = new byte[outputs.size()][];
        for (int i = 0; i < openings.length; i++) {
            openings[i] = ascii(opening(outputs.get(i)));
        }
    }

    /** Writes one line for each output. It adds no separator, and does not flush. */
    public void print(long[] values) throws IOException {
        for (int i = 0; i < openings.length; i++) {
            Output output = outputs.get(i);
            append(openings[i]);
            appendValues(output, values);
            append(output.isArray() ? END_OF_ARRAY : END_OF_SINGLE);
        }
        drain();
    }

    private void appendValues(Output output, long[] values) throws IOException {
        int[] variables = output.variables();
        List<Fraction> steps = output.steps();
        for (int i = 0; i < variables.length; i++) {
            if (length + LONGEST_VALUE > BUFFER) {
                drain();
            }
            if (i > 0) {
                buffer[length++] = ',';
                buffer[length++] = ' ';
            }
            long value = values[variables[i]];
            if (steps != null) {
                append(ascii(steps.get(i).times(value).toDecimal().toPlainString()));
            } else if (output.bool()) {
                append(value == 0 ? FALSE : TRUE);
            } else {
                appendNumber(value);
            }
        }
    }

    private void appendNumber(long value) {
        if (value < 0) {
            buffer[length++] = '-';
        }
        long rest = Math.abs(value);
        for (long digits = rest; digits >= 10; digits /= 10) {
            length++;
        }
        int position = length++;
        do {
            buffer[position--] = (byte) ('0' + rest % 10);
            rest /= 10;
        } while (rest > 0);
    }

    private void append(byte[] text) throws IOException {
        if (length + text.length > BUFFER) {
            drain();
            target.write(text);
        } else {
            System.arraycopy(text, 0, buffer, length, text.length);
            length += text.length;
        }
    }

    private void drain() throws IOException {
        int count = length;
        length = 0;
        target.write(buffer, 0, count);
    }

    private static String opening(Output output) {
        StringBuilder text = new StringBuilder(output.name()).append(" = ");
        if (output.isArray()) {
            text.append("array").append(output.dimensions().size()).append("d(");
            for (Output.Dimension dimension : output.dimensions()) {
                text.append(dimension.first())
                        .append("..")
                        .append(dimension.last())
                        .append(", ");
            }
            text.append('[');
        }
        return text.toString();
    }

    private static byte[] ascii(String text) {
        return text.getBytes(US_ASCII);
    }
}
