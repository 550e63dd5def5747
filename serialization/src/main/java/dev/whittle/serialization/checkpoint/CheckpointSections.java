package dev.whittle.serialization.checkpoint;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import dev.whittle.serialization.DecodingException;
import dev.whittle.serialization.Wire;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Named parts of a checkpoint that a release may or may not know. A reader skips one that it does not know, unless that
 * is marked as essential: going on without it could give a wrong answer.
 */
final class CheckpointSections {
    /** The bytes of one section. */
    private record Section(boolean essential, byte[] content) {}

    private final Map<String, Section> sections = new LinkedHashMap<>();

    static CheckpointSections read(Input in) {
        CheckpointSections read = new CheckpointSections();
        read.sections.putAll(
                Wire.readMap(in, Wire::readString, unused -> new Section(Wire.readFlag(in), Wire.readBytes(in))));
        return read;
    }

    void write(Output out) {
        Wire.writeMap(out, sections, Wire::writeString, (unused, section) -> {
            out.writeBoolean(section.essential());
            Wire.writeBytes(out, section.content());
        });
    }

    void add(String name, boolean essential, Consumer<Output> writer) {
        sections.put(name, new Section(essential, Wire.encode(writer)));
    }

    /** Decodes a section, if there is one of this name, and takes it out. */
    <T> Optional<T> take(String name, Function<Input, T> reader) {
        Section section = sections.remove(name);
        return section == null ? Optional.empty() : Optional.of(Wire.decode(new Input(section.content()), reader));
    }

    /** Call this once all known sections are taken. */
    void refuseEssentialRest() {
        sections.forEach((name, section) -> {
            if (section.essential()) {
                throw new DecodingException("its section '" + name + "' needs a newer Whittle");
            }
        });
    }
}
