package dev.whittle.cluster.task;

import dev.whittle.serialization.DecodingException;
import dev.whittle.serialization.Wire;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** A task's description with its input files, as a client sends it to a server, which stores it in this form. */
public record TaskBundle(byte[] description, Map<String, byte[]> files) {
    private static final int FORMAT = 1;

    public static TaskBundle of(Task task) throws IOException {
        Map<String, byte[]> files = new LinkedHashMap<>();
        for (dev.whittle.cluster.task.Input input : task.inputs()) {
            files.put(input.name(), input.read());
        }
        return new TaskBundle(task.description(), files);
    }

    /** Throws a {@link DecodingException} if the bytes are no bundle. */
    public static TaskBundle decode(byte[] bytes) {
        return Wire.decode(new com.esotericsoftware.kryo.io.Input(bytes), in -> {
            if (Wire.readNumber(in) != FORMAT) {
                throw new DecodingException("this is no task in format " + FORMAT);
            }
            return new TaskBundle(Wire.readBytes(in), Wire.readMap(in, Wire::readString, Wire::readBytes));
        });
    }

    public byte[] encode() {
        return Wire.encode(out -> {
            Wire.writeNumber(out, FORMAT);
            Wire.writeBytes(out, description);
            Wire.writeMap(out, files, Wire::writeString, Wire::writeBytes);
        });
    }

    /** Writes the files into a folder. A name that leads out of it is refused. */
    public void unpack(Path folder) throws IOException {
        for (Map.Entry<String, byte[]> input : files.entrySet()) {
            Path file = Folders.inside(folder, input.getKey());
            Files.createDirectories(file.getParent());
            Files.write(file, input.getValue());
        }
    }

    /** Runs the task in a scratch folder that holds its files. */
    public byte[] runWith(TaskRunner runner) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("whittle-task");
        try {
            unpack(folder);
            return runner.run(description, folder);
        } finally {
            Folders.delete(folder);
        }
    }
}
