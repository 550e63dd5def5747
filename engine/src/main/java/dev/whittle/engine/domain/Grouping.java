package dev.whittle.engine.domain;

/** Sorts items into numbered groups in linear time, keeping their order within a group. */
public final class Grouping {
    private final int[] starts;
    private final int[] items;

    /** Groups the items {@code 0..groupOfItem.size() - 1}. */
    public Grouping(int groupCount, IntList groupOfItem) {
        starts = new int[groupCount + 1];
        items = new int[groupOfItem.size()];
        for (int item = 0; item < items.length; item++) {
            starts[groupOfItem.get(item)]++;
        }
        for (int group = 0; group < groupCount; group++) {
            starts[group + 1] += starts[group];
        }
        for (int item = items.length - 1; item >= 0; item--) {
            items[--starts[groupOfItem.get(item)]] = item;
        }
    }

    /** Groups the given items, of which the {@code i}th belongs to group {@code groups.get(i)}. */
    public Grouping(int groupCount, IntList groups, IntList members) {
        this(groupCount, groups);
        for (int position = 0; position < items.length; position++) {
            items[position] = members.get(items[position]);
        }
    }

    public int start(int group) {
        return starts[group];
    }

    public int end(int group) {
        return starts[group + 1];
    }

    public int size(int group) {
        return end(group) - start(group);
    }

    public int item(int position) {
        return items[position];
    }
}
