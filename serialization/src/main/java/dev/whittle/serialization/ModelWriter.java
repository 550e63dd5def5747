package dev.whittle.serialization;

import com.esotericsoftware.kryo.io.Output;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.model.Phase;
import dev.whittle.engine.model.Reductions;
import dev.whittle.engine.model.SearchPlan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Writes a model in the form that docs/checkpoint-format.md describes, and {@link ModelReader} reads. */
public final class ModelWriter {
    private final Output out;
    private final Map<Class<?>, Integer> typeNumbers = new HashMap<>();
    private final List<ConstraintType> types = new ArrayList<>();
    private final Map<String, Integer> wordNumbers = new HashMap<>();
    private int lastVariable;

    private ModelWriter(Output out) {
        this.out = out;
    }

    public static void write(Output out, Model model) {
        new ModelWriter(out).writeModel(model);
    }

    public static void writeReductions(Output out, Reductions reductions) {
        ModelWriter writer = new ModelWriter(out);
        Wire.writeList(out, reductions.constraints(), (unused, constraint) -> writer.writeConstraint(constraint));
    }

    private void writeModel(Model model) {
        Wire.writeList(out, model.domains(), (unused, domain) -> writeSet(domain));
        Wire.writeList(out, model.constraints(), (unused, constraint) -> writeConstraint(constraint));
        writeVariables(model.outputs());
        Objective objective = model.objective();
        out.writeBoolean(objective != null);
        if (objective != null) {
            writeVariable(objective.variable());
            out.writeBoolean(objective.maximize());
        }
        writeSearch(model.search());
    }

    private void writeConstraint(Constraint constraint) {
        ConstraintType type = writeType(constraint.getClass());
        for (int i = 0; i < type.kinds.length; i++) {
            Object value = Objects.requireNonNull(type.shape.get(constraint, i), type.name);
            switch (type.kinds[i]) {
                case VARIABLE -> writeVariable((Integer) value);
                case VARIABLES -> writeVariables((int[]) value);
                case NUMBER -> Wire.writeNumber(out, (Long) value);
                case NUMBERS -> Wire.writeNumbers(out, (long[]) value);
                case FLAG -> out.writeBoolean((Boolean) value);
                case STRING -> writeWord((String) value);
                case SET -> writeSet((IntSet) value);
                case ENUM -> writeWord(((Enum<?>) value).name());
            }
        }
    }

    private ConstraintType writeType(Class<? extends Constraint> record) {
        Integer known = typeNumbers.get(record);
        Wire.writeCount(out, known == null ? types.size() : known);
        if (known != null) {
            return types.get(known);
        }
        ConstraintType type = new ConstraintType(record);
        typeNumbers.put(record, types.size());
        types.add(type);
        Wire.writeString(out, type.name);
        Wire.writeString(out, type.signature);
        return type;
    }

    private void writeSearch(SearchPlan search) {
        Wire.writeCount(out, search.phases().size());
        for (Phase phase : search.phases()) {
            writeVariables(phase.variables());
            writeWord(phase.variableChoice().name());
            writeWord(phase.valueChoice().name());
        }
        writeWord(search.restarts().kind().name());
        Wire.writeNumber(out, search.restarts().scale());
        out.writeDouble(search.restarts().base());
        WorkFormat.writeAtoms(out, search.warmStart());
        writeVariables(search.relaxed());
        Wire.writeCount(out, search.keepPercent());
    }

    /** A string that is spelt out the first time, and a number from then on. */
    private void writeWord(String word) {
        Integer known = wordNumbers.get(word);
        Wire.writeCount(out, known == null ? wordNumbers.size() : known);
        if (known == null) {
            wordNumbers.put(word, wordNumbers.size());
            Wire.writeString(out, word);
        }
    }

    private void writeSet(IntSet set) {
        Wire.writeCount(out, set.rangeCount());
        long last = 0;
        for (int range = 0; range < set.rangeCount(); range++) {
            Wire.writeNumber(out, set.rangeMin(range) - last);
            last = set.rangeMax(range);
            Wire.writeNumber(out, last - set.rangeMin(range));
        }
    }

    private void writeVariables(int[] variables) {
        Wire.writeCount(out, variables.length);
        for (int variable : variables) {
            writeVariable(variable);
        }
    }

    /** Flattening numbers related variables closely, so differences are short. */
    private void writeVariable(int variable) {
        Wire.writeNumber(out, (long) variable - lastVariable);
        lastVariable = variable;
    }
}
