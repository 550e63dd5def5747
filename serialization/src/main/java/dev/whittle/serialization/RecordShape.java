package dev.whittle.serialization;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes the records of one class apart, and builds them through their canonical constructor, which may refuse. */
final class RecordShape<T> {
    private final RecordComponent[] components;
    private final Method[] accessors;
    private final Constructor<T> constructor;

    RecordShape(Class<T> type) {
        components = type.getRecordComponents();
        accessors = new Method[components.length];
        Class<?>[] types = new Class<?>[components.length];
        for (int i = 0; i < components.length; i++) {
            types[i] = components[i].getType();
            accessors[i] = components[i].getAccessor();
            accessors[i].setAccessible(true);
        }
        try {
            constructor = type.getDeclaredConstructor(types);
        } catch (NoSuchMethodException impossible) {
            throw new LinkageError(type + " lacks its canonical constructor", impossible);
        }
        constructor.setAccessible(true);
    }

    List<RecordComponent> components() {
        return List.of(components);
    }

    @Nullable
    Object get(Object record, int component) {
        try {
            return accessors[component].invoke(record);
        } catch (ReflectiveOperationException failure) {
            throw new LinkageError("cannot call " + accessors[component], failure);
        }
    }

    T build(@Nullable Object[] arguments) {
        try {
            return constructor.newInstance(arguments);
        } catch (InvocationTargetException refusal) {
            if (refusal.getTargetException() instanceof VirtualMachineError error) {
                throw error;
            }
            throw DecodingException.of(refusal.getTargetException());
        } catch (ReflectiveOperationException failure) {
            throw new LinkageError("cannot call " + constructor, failure);
        }
    }
}
