package dev.whittle.serialization;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Registers messages with Kryo. Every node must register the same types in the same order. */
public final class Records {
    private Records() {}

    /**
     * Registers a record, an enum or a sealed interface, and all such that its components or subtypes reach.
     *
     * <p>A component may also be a {@code List}, {@code Set} or {@code Map}, or have a type that is registered already.
     * It may be null only if it is marked {@link Nullable}.
     */
    public static <T> void register(Kryo kryo, Class<T> type) {
        if (kryo.getClassResolver().getRegistration(type) != null) {
            return;
        }
        if (type.isEnum()) {
            register(
                    kryo,
                    type,
                    (out, constant) -> Wire.writeEnum(out, (Enum<?>) constant),
                    in -> Wire.readEnum(in, type));
        } else if (type.isRecord()) {
            RecordSerializer<T> serializer = new RecordSerializer<>(type);
            kryo.register(type, serializer);
            serializer.registerComponents(kryo);
        } else if (type.isInterface() && type.isSealed()) {
            register(kryo, type, kryo::writeClassAndObject, in -> type.cast(readAny(kryo, in)));
            Arrays.stream(type.getPermittedSubclasses())
                    .sorted(Comparator.comparing(Class::getName))
                    .forEach(subtype -> register(kryo, subtype));
        } else {
            throw new IllegalArgumentException(
                    type.getName() + " is no record, enum or sealed interface: register a serializer for it first");
        }
    }

    /** Registers a type with a form of its own. The reader must bound lengths, as {@link Wire} does. */
    public static <T> void register(Kryo kryo, Class<T> type, BiConsumer<Output, T> writer, Function<Input, T> reader) {
        kryo.register(type, new Serializer<T>() {
            @Override
            public void write(Kryo unused, Output out, T value) {
                writer.accept(out, value);
            }

            @Override
            public T read(Kryo unused, Input in, Class<? extends T> declared) {
                return reader.apply(in);
            }
        });
    }

    static Object readAny(Kryo kryo, Input in) {
        Object value = kryo.readClassAndObject(in);
        if (value == null) {
            throw new DecodingException("a value is missing");
        }
        return value;
    }
}
