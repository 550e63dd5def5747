package dev.whittle.cli.bench;

import dev.whittle.bench.paper.PaperBenchmark;
import dev.whittle.bench.paper.PaperBenchmark.Part;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** {@code whittle bench paper}. */
@Command(
        name = "paper",
        description = "Reruns the experiments of the paper on variable elimination, and prints Markdown tables.")
public final class PaperCommand implements Runnable {
    @Spec
    @SuppressWarnings("NullAway.Init") // picocli sets it
    private CommandSpec spec;

    @Option(
            names = "--parts",
            split = ",",
            paramLabel = "PART",
            converter = PartConverter.class,
            description = "Some of table1, default, states, table2, table3 and figure4. Default: all.")
    private Set<Part> parts = EnumSet.allOf(Part.class);

    @Option(
            names = "--instances",
            split = ",",
            paramLabel = "NAME",
            description = "Instances such as s-p-8-10, or the families bibd, circle, s-p and p-s-p. Default: all.")
    private List<String> instances = List.of();

    @Option(
            names = "--repeats",
            paramLabel = "N",
            description = "The runs that a median time is taken from. Default: ${DEFAULT-VALUE}.")
    private int repeats = 3;

    @Override
    public void run() {
        PaperBenchmark benchmark;
        try {
            benchmark = new PaperBenchmark(instances, repeats);
        } catch (IllegalArgumentException refusal) {
            throw new ParameterException(spec.commandLine(), refusal.getMessage(), refusal);
        }
        benchmark.print(parts, spec.commandLine().getOut());
    }

    static final class PartConverter implements ITypeConverter<Part> {
        @Override
        public Part convert(String text) {
            return Stream.of(Part.values())
                    .filter(part -> part.name().equalsIgnoreCase(text))
                    .findAny()
                    .orElseThrow(() -> new TypeConversionException("'" + text + "' is none of "
                            + Arrays.toString(Part.values()).toLowerCase(Locale.ROOT)));
        }
    }
}
