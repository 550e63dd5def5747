package dev.whittle.engine.cuts;

import dev.whittle.engine.relax.Relaxation;
import java.util.ArrayList;
import java.util.List;

/** The families of cuts that suit a relaxation. */
public final class Separators {
    private Separators() {}

    /** The cuts that stand for a constraint of the model, and so are worth seeking deep in the tree too. */
    public static List<Separator> ofConstraints(Relaxation relaxation) {
        List<Separator> separators = new ArrayList<>();
        relaxation.tours().forEach(tour -> separators.add(new SubtourCuts(tour)));
        relaxation.resources().forEach(resource -> separators.add(new ResourceCuts(resource)));
        relaxation.distinct().forEach(sums -> separators.add(new DistinctSumCuts(sums)));
        separators.addAll(RouteCapacityCuts.recognise(relaxation));
        return separators;
    }

    /** The cuts that follow from the rows and the integrality of the columns. */
    public static List<Separator> ofRows(Relaxation relaxation) {
        return List.of(
                new CliqueCuts(relaxation), new CoverCuts(), new ZeroHalfCuts(), new MirCuts(), new GomoryCuts());
    }
}
