package dev.whittle.engine.neighbourhood;

/** Chooses decision variables that belong together. What it leaves missing is chosen at random. */
interface Selector {
    Selector RANDOM = selection -> true;

    /** A few runs of variables in the model's order, which often are rows, routes or jobs. */
    Selector SEGMENTS = selection -> {
        int size = selection.decisions.size();
        for (int segments = 1 + selection.random.nextInt(3); segments > 0; segments--) {
            int start = selection.random.nextInt(size);
            for (int i = 0, length = selection.missing() / segments; i < length; i++) {
                selection.add((start + i) % size);
            }
        }
        return true;
    };

    /** Says whether it had anything to go by. */
    boolean select(Selection selection);
}
