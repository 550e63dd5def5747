package dev.whittle.bench.paper;

import dev.whittle.engine.model.Model;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** One of the paper's eleven examples. It gives no sizes for s-p and no radius for circle, so those are ours. */
public record PaperExample(String name, Supplier<Model> model) {
    static final List<PaperExample> ALL = List.of(
            design(6, 3, 30),
            design(6, 4, 30),
            design(7, 3, 20),
            design(7, 3, 40),
            circles(6, 21),
            circles(8, 24),
            squares(5, 3, 2, 2, 2, 1, 1, 1, 1),
            squares(10, 6, 4, 4, 4, 2, 2, 2, 2),
            perfect(112, 50, 42, 37, 35, 33, 29, 27, 25, 24, 19, 18, 17, 16, 15, 11, 9, 8, 7, 6, 4, 2),
            perfect(147, 74, 73, 41, 40, 34, 33, 32, 27, 25, 23, 20, 19, 17, 16, 15, 14, 13, 12, 10, 9, 8, 6, 5, 4, 3),
            perfect(
                    201, 77, 70, 68, 67, 64, 56, 54, 39, 38, 36, 34, 32, 30, 24, 22, 21, 18, 17, 16, 13, 12, 11, 10, 6,
                    4, 3, 2, 1));

    private static final int RADIUS = 3;

    /** The instances with these names, or of these families, in the paper's order. All, if there is no name. */
    public static List<PaperExample> select(List<String> names) {
        for (String name : names) {
            if (ALL.stream().noneMatch(instance -> instance.answersTo(name))) {
                throw new IllegalArgumentException(
                        "'" + name + "' is no instance or family of the paper; the instances are "
                                + ALL.stream().map(PaperExample::name).collect(Collectors.joining(", ")));
            }
        }
        return ALL.stream()
                .filter(instance -> names.isEmpty() || names.stream().anyMatch(instance::answersTo))
                .toList();
    }

    private boolean answersTo(String wanted) {
        return name.equals(wanted) || name.startsWith(wanted + "-");
    }

    private static PaperExample design(int points, int blockSize, int lambda) {
        return new PaperExample(
                "bibd-" + points + "-" + blockSize + "-" + lambda, () -> BlockDesign.model(points, blockSize, lambda));
    }

    private static PaperExample circles(int count, int side) {
        return new PaperExample("circle-" + count + "-" + side, () -> PackingModels.circles(count, side, RADIUS));
    }

    private static PaperExample squares(int side, long... sizes) {
        return new PaperExample("s-p-" + sizes.length + "-" + side, () -> PackingModels.squares(side, sizes));
    }

    private static PaperExample perfect(int side, long... sizes) {
        return new PaperExample("p-s-p-" + sizes.length + "-" + side, () -> PackingModels.perfectSquares(side, sizes));
    }
}
