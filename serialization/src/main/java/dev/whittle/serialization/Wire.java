package dev.whittle.serialization;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Reads and writes the primitives of every format: numbers, strings, lists and maps. A length is accepted only if the
 * rest of the input can hold that many items, so what is allocated is proportional to the input. Checkpoints store
 * these forms: they must never change.
 */
public final class Wire {
    private static final int FIRST_CAPACITY = 256;

    private Wire() {}

    public static byte[] encode(Consumer<Output> writer) {
        Output out = new Output(FIRST_CAPACITY, -1);
        writer.accept(out);
        return out.toBytes();
    }

    /** Runs a reader that must use up the input, and turns each of its failures into a {@link DecodingException}. */
    public static <T> T decode(Input in, Function<Input, T> reader) {
        T value;
        try {
            value = reader.apply(in);
        } catch (RuntimeException failure) {
            throw DecodingException.of(failure);
        }
        if (in.position() != in.limit()) {
            throw new DecodingException((in.limit() - in.position()) + " bytes follow the end of the data");
        }
        return value;
    }

    public static void writeCount(Output out, int count) {
        out.writeVarInt(count, true);
    }

    /** The number of items that follow, of which each takes a byte or more. */
    public static int readCount(Input in) {
        int count = in.readVarInt(true);
        int left = in.limit() - in.position();
        if (count < 0 || count > left) {
            throw new DecodingException(
                    "a length of " + Integer.toUnsignedString(count) + " exceeds the " + left + " bytes that are left");
        }
        return count;
    }

    public static void writeNumber(Output out, long number) {
        out.writeVarLong(number, false);
    }

    public static long readNumber(Input in) {
        return in.readVarLong(false);
    }

    public static boolean readFlag(Input in) {
        byte flag = in.readByte();
        if (flag != 0 && flag != 1) {
            throw new DecodingException("a flag is neither 0 nor 1, but " + flag);
        }
        return flag == 1;
    }

    public static void writeBytes(Output out, byte[] bytes) {
        writeCount(out, bytes.length);
        out.writeBytes(bytes);
    }

    public static byte[] readBytes(Input in) {
        return in.readBytes(readCount(in));
    }

    public static void writeString(Output out, String text) {
        writeBytes(out, text.getBytes(StandardCharsets.UTF_8));
    }

    public static String readString(Input in) {
        return new String(readBytes(in), StandardCharsets.UTF_8);
    }

    public static void writeNumbers(Output out, long[] numbers) {
        writeCount(out, numbers.length);
        out.writeLongs(numbers, 0, numbers.length, false);
    }

    public static long[] readNumbers(Input in) {
        return in.readLongs(readCount(in), false);
    }

    public static void writeOptional(Output out, OptionalLong number) {
        out.writeBoolean(number.isPresent());
        if (number.isPresent()) {
            writeNumber(out, number.getAsLong());
        }
    }

    public static OptionalLong readOptional(Input in) {
        return readFlag(in) ? OptionalLong.of(readNumber(in)) : OptionalLong.empty();
    }

    /** By name, so that constants can be added and reordered. */
    public static void writeEnum(Output out, Enum<?> constant) {
        writeString(out, constant.name());
    }

    public static <E> E readEnum(Input in, Class<E> type) {
        return constantNamed(readString(in), type);
    }

    public static <T> void writeList(Output out, Collection<T> items, BiConsumer<Output, T> writer) {
        writeCount(out, items.size());
        for (T item : items) {
            writer.accept(out, item);
        }
    }

    public static <T> List<T> readList(Input in, Function<Input, T> reader) {
        int count = readCount(in);
        List<T> items = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            items.add(reader.apply(in));
        }
        return Collections.unmodifiableList(items);
    }

    public static <K, V> void writeMap(
            Output out, Map<K, V> map, BiConsumer<Output, K> keyWriter, BiConsumer<Output, V> valueWriter) {
        writeCount(out, map.size());
        map.forEach((key, value) -> {
            keyWriter.accept(out, key);
            valueWriter.accept(out, value);
        });
    }

    public static <K, V> Map<K, V> readMap(Input in, Function<Input, K> keyReader, Function<Input, V> valueReader) {
        Map<K, V> map = new LinkedHashMap<>();
        for (int left = readCount(in); left > 0; left--) {
            K key = keyReader.apply(in);
            if (map.put(key, valueReader.apply(in)) != null) {
                throw new DecodingException("the key " + key + " occurs twice");
            }
        }
        return Collections.unmodifiableMap(map);
    }

    static <E> E constantNamed(String name, Class<E> type) {
        for (E constant : type.getEnumConstants()) {
            if (((Enum<?>) constant).name().equals(name)) {
                return constant;
            }
        }
        throw new DecodingException("'" + name + "' is no " + type.getSimpleName() + " that this release knows");
    }
}
