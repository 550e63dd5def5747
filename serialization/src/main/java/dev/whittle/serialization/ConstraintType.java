package dev.whittle.serialization;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.model.Constraint;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** A constraint record as it is stored: by its name below {@link #PACKAGE}, and the names and kinds of its components. */
final class ConstraintType {
    static final String PACKAGE = "dev.whittle.engine.constraint.";

    private static final Pattern NAME = Pattern.compile("[\\w.$]{1,200}");

    /** What a component holds. */
    enum Kind {
        VARIABLE(int.class),
        VARIABLES(int[].class),
        NUMBER(long.class),
        NUMBERS(long[].class),
        FLAG(boolean.class),
        STRING(String.class),
        SET(IntSet.class),
        ENUM(Enum.class);

        private final Class<?> type;

        Kind(Class<?> type) {
            this.type = type;
        }
    }

    final String name;
    final RecordShape<? extends Constraint> shape;
    final Kind[] kinds;
    final Class<?>[] types;

    /** The components as {@code name:kind}, with commas between. */
    final String signature;

    /** Throws an {@link IllegalArgumentException} if the class breaks the rules of {@link Constraint}. */
    ConstraintType(Class<? extends Constraint> type) {
        if (!type.isRecord()
                || !Modifier.isPublic(type.getModifiers())
                || !type.getName().startsWith(PACKAGE)) {
            throw new IllegalArgumentException(
                    type.getName() + " cannot be stored or shipped: it is not a public record under " + PACKAGE + "*");
        }
        name = type.getName().substring(PACKAGE.length());
        shape = new RecordShape<>(type);
        List<RecordComponent> components = shape.components();
        kinds = new Kind[components.size()];
        types = new Class<?>[kinds.length];
        List<String> parts = new ArrayList<>();
        for (int i = 0; i < kinds.length; i++) {
            types[i] = components.get(i).getType();
            kinds[i] = kindOf(components.get(i));
            parts.add(components.get(i).getName() + ":" + kinds[i].name().toLowerCase(Locale.ROOT));
        }
        signature = String.join(",", parts);
    }

    /** The record with a stored name and signature. No class is initialised before it is known to be one. */
    static ConstraintType named(String name, String signature) {
        ConstraintType type = new ConstraintType(load(name));
        if (!type.signature.equals(signature)) {
            throw new DecodingException("the constraint " + name + " is stored with the components (" + signature
                    + "), but has (" + type.signature + ") in this release");
        }
        return type;
    }

    private static Class<? extends Constraint> load(String name) {
        if (!NAME.matcher(name).matches()) {
            throw new DecodingException("the name of a constraint is malformed");
        }
        try {
            return Class.forName(PACKAGE + name, false, Constraint.class.getClassLoader())
                    .asSubclass(Constraint.class);
        } catch (ClassNotFoundException | ClassCastException | NoClassDefFoundError unknown) {
            throw new DecodingException("this release knows no constraint " + name, unknown);
        }
    }

    private static Kind kindOf(RecordComponent component) {
        for (Kind kind : Kind.values()) {
            if (kind.type.isAssignableFrom(component.getType())) {
                return kind;
            }
        }
        throw new IllegalArgumentException(component.getDeclaringRecord().getName()
                + " cannot be stored or shipped: its component " + component.getName() + " is a "
                + component.getType().getSimpleName());
    }
}
