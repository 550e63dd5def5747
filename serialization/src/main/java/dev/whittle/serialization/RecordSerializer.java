package dev.whittle.serialization;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Writes a record's components by their declared types. Unlike Kryo's own serializer it needs no collection class
 * registered, bounds every length, and lets null through only where it is declared.
 */
final class RecordSerializer<T> extends Serializer<T> {
    /** How the values of one declared type are written and read. */
    private record Form(BiConsumer<Output, Object> writer, Function<Input, Object> reader) {}

    private final RecordShape<T> shape;
    private final List<Form> forms = new ArrayList<>();
    private final BitSet nullable = new BitSet();

    RecordSerializer(Class<T> type) {
        shape = new RecordShape<>(type);
    }

    /** A step of its own, after this serializer is registered, so that a record can contain its own type. */
    void registerComponents(Kryo kryo) {
        for (RecordComponent component : shape.components()) {
            nullable.set(forms.size(), component.getAnnotatedType().isAnnotationPresent(Nullable.class));
            forms.add(formOf(kryo, component.getGenericType()));
        }
    }

    @Override
    public void write(Kryo kryo, Output out, T record) {
        for (int i = 0; i < forms.size(); i++) {
            Object value = shape.get(record, i);
            if (nullable.get(i)) {
                out.writeBoolean(value != null);
            } else if (value == null) {
                throw new IllegalArgumentException(
                        shape.components().get(i).getAccessor() + " is null, but not marked @Nullable");
            }
            if (value != null) {
                forms.get(i).writer().accept(out, value);
            }
        }
    }

    @Override
    public T read(Kryo kryo, Input in, Class<? extends T> type) {
        @Nullable Object[] arguments = new Object[forms.size()];
        for (int i = 0; i < arguments.length; i++) {
            if (!nullable.get(i) || Wire.readFlag(in)) {
                arguments[i] = forms.get(i).reader().apply(in);
            }
        }
        return shape.build(arguments);
    }

    private static Form formOf(Kryo kryo, Type declared) {
        if (!(declared instanceof ParameterizedType generic)) {
            return registeredForm(kryo, (Class<?>) declared);
        }
        Class<?> type = (Class<?>) generic.getRawType();
        Type[] parameters = generic.getActualTypeArguments();
        if (type == Map.class) {
            return mapForm(formOf(kryo, parameters[0]), formOf(kryo, parameters[1]));
        }
        if (type == List.class || type == Set.class) {
            return collectionForm(formOf(kryo, parameters[0]), type == Set.class);
        }
        return registeredForm(kryo, type);
    }

    private static Form registeredForm(Kryo kryo, Class<?> type) {
        Records.register(kryo, type);
        Serializer<?> serializer = kryo.getSerializer(type);
        return new Form(
                (out, value) -> kryo.writeObject(out, value, serializer), in -> kryo.readObject(in, type, serializer));
    }

    private static Form collectionForm(Form item, boolean isSet) {
        return new Form(
                (out, items) ->
                        Wire.writeList(out, Collections.unmodifiableCollection((Collection<?>) items), item.writer()),
                in -> {
                    List<Object> items = Wire.readList(in, item.reader());
                    return isSet ? Collections.unmodifiableSet(new LinkedHashSet<>(items)) : items;
                });
    }

    private static Form mapForm(Form key, Form value) {
        return new Form(
                (out, map) ->
                        Wire.writeMap(out, Collections.unmodifiableMap((Map<?, ?>) map), key.writer(), value.writer()),
                in -> Wire.readMap(in, key.reader(), value.reader()));
    }
}
