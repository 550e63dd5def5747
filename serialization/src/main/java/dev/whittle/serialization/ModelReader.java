package dev.whittle.serialization;

import com.esotericsoftware.kryo.io.Input;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.model.Phase;
import dev.whittle.engine.model.Reductions;
import dev.whittle.engine.model.Restarts;
import dev.whittle.engine.model.SearchPlan;
import dev.whittle.engine.model.ValueChoice;
import dev.whittle.engine.model.VariableChoice;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Reads what {@link ModelWriter} wrote. It checks each variable's number, and builds only constraint records. */
public final class ModelReader {
    private final Input in;
    private final List<ConstraintType> types = new ArrayList<>();
    private final List<String> words = new ArrayList<>();
    private int variableCount;
    private int lastVariable;

    private ModelReader(Input in) {
        this.in = in;
    }

    public static Model read(Input in) {
        return new ModelReader(in).readModel();
    }

    public static Reductions readReductions(Input in, Model model) {
        ModelReader reader = new ModelReader(in);
        reader.variableCount = model.variableCount();
        return new Reductions(Wire.readList(in, unused -> reader.readConstraint()));
    }

    private Model readModel() {
        List<IntSet> domains = Wire.readList(in, unused -> readSet());
        variableCount = domains.size();
        List<Constraint> constraints = Wire.readList(in, unused -> readConstraint());
        int[] outputs = readVariables();
        Objective objective = Wire.readFlag(in) ? new Objective(readVariable(), Wire.readFlag(in)) : null;
        return new Model(domains, constraints, outputs, objective, readSearch());
    }

    private Constraint readConstraint() {
        ConstraintType type = readInterned(types, () -> ConstraintType.named(Wire.readString(in), Wire.readString(in)));
        Object[] arguments = new Object[type.kinds.length];
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = switch (type.kinds[i]) {
                case VARIABLE -> readVariable();
                case VARIABLES -> readVariables();
                case NUMBER -> Wire.readNumber(in);
                case NUMBERS -> Wire.readNumbers(in);
                case FLAG -> Wire.readFlag(in);
                case STRING -> readWord();
                case SET -> readSet();
                case ENUM -> readConstant(type.types[i]);
            };
        }
        return type.shape.build(arguments);
    }

    private SearchPlan readSearch() {
        List<Phase> phases = Wire.readList(
                in,
                unused -> new Phase(
                        readVariables(), readConstant(VariableChoice.class), readConstant(ValueChoice.class)));
        Restarts restarts = new Restarts(readConstant(Restarts.Kind.class), Wire.readNumber(in), in.readDouble());
        List<Atom> warmStart = WorkFormat.readAtoms(in);
        VariableCheck.checkAtoms(variableCount, warmStart);
        return new SearchPlan(phases, restarts, warmStart, readVariables(), in.readVarInt(true));
    }

    private <E> E readConstant(Class<E> type) {
        return Wire.constantNamed(readWord(), type);
    }

    private String readWord() {
        return readInterned(words, () -> Wire.readString(in));
    }

    /** An entry of a table by its number. The next free number is followed by the entry's definition. */
    private <T> T readInterned(List<T> table, Supplier<T> definition) {
        int number = in.readVarInt(true);
        if (number < 0 || number > table.size()) {
            throw new DecodingException("name " + number + " is used before it is defined");
        }
        if (number == table.size()) {
            table.add(definition.get());
        }
        return table.get(number);
    }

    private IntSet readSet() {
        IntSet.Builder builder = new IntSet.Builder();
        int rangeCount = Wire.readCount(in);
        long last = 0;
        for (int range = 0; range < rangeCount; range++) {
            long lowest = range == 0 ? Values.MIN : last + 2;
            long first = Values.saturatedSum(last, Wire.readNumber(in));
            last = Values.saturatedSum(first, Wire.readNumber(in));
            if (first < lowest || last < first || last > Values.MAX) {
                throw new DecodingException("the range " + first + ".." + last + " of a set is out of place");
            }
            builder.add(first, last);
        }
        IntSet set = builder.build();
        return set.equals(IntSet.BOOLEAN) ? IntSet.BOOLEAN : set;
    }

    private int[] readVariables() {
        int[] variables = new int[Wire.readCount(in)];
        for (int i = 0; i < variables.length; i++) {
            variables[i] = readVariable();
        }
        return variables;
    }

    private int readVariable() {
        lastVariable = VariableCheck.variable(variableCount, Values.saturatedSum(lastVariable, Wire.readNumber(in)));
        return lastVariable;
    }
}
