import static dev.whittle.api.Constraints.regular;
import static dev.whittle.api.Expressions.allOf;
import static dev.whittle.api.Expressions.sum;

import dev.whittle.api.Conflict;
import dev.whittle.api.Correction;
import dev.whittle.api.IntExpr;
import dev.whittle.api.IntVar;
import dev.whittle.api.Model;
import dev.whittle.api.NamedConstraint;
import dev.whittle.api.Solution;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;

/**
 * Four weeks of a ward's roster, which cannot be filled. Whittle says which few of its hundreds of rules conflict, and
 * then finds the fewest requests for leave to turn down.
 *
 * <p>Arguments, all optional: a file for the picture, the number of nurses, and a seed.
 */
public class UnfilledRoster {
    static final int DAYS = 28;
    static final int SENIORS = 5;
    static final int OFF = 0;
    static final int NIGHT = 3;
    static final String[] SHIFTS = {"off", "early", "late", "night"};

    /**
     * The rest rule, as an automaton: no early shift after a late one, and a day off after at most two nights. Its states
     * are: rested, after a late shift, after one night, after two nights.
     */
    static final int[][] REST = {{0, 0, 1, 2}, {0, -1, 1, 2}, {0, -1, -1, 3}, {0, -1, -1, -1}};

    /** So many days from the first on. */
    record Leave(int nurse, int first, int count) {}

    final Model model = new Model();
    final IntVar[][] shift;
    final List<NamedConstraint> rules = new ArrayList<>();
    final Map<NamedConstraint, Leave> leave = new LinkedHashMap<>();

    UnfilledRoster(int nurses, long seed) {
        shift = model.intGrid("shift", nurses, DAYS, OFF, NIGHT);
        int[] demand = {0, nurses / 5, nurses / 6, nurses / 10};
        for (int day = 0; day < DAYS; day++) {
            for (int kind = 1; kind <= NIGHT; kind++) {
                String name = "day %d needs %d on the %s shift".formatted(day + 1, demand[kind], SHIFTS[kind]);
                rules.add(model.post(name, staff(nurses, day, kind).ge(demand[kind])));
            }
            rules.add(model.post(
                    "day %d needs a senior at night".formatted(day + 1),
                    staff(SENIORS, day, NIGHT).ge(1)));
        }
        for (int nurse = 0; nurse < nurses; nurse++) {
            IntVar[] own = shift[nurse];
            rules.add(model.post(name(nurse) + " keeps the rest rule", regular(own, REST, 0, 0, 1, 2, 3)));
            for (int week = 0; week < DAYS / 7; week++) {
                int monday = 7 * week;
                String name = "%s has two days off in week %d".formatted(name(nurse), week + 1);
                rules.add(model.post(
                        name, sum(7, day -> own[monday + day].eq(OFF)).ge(2)));
            }
        }
        // Everybody asks for a few days. Most seniors want to go to the same conference.
        Random random = new Random(seed);
        for (int nurse = 0; nurse < nurses; nurse++) {
            int first = nurse > 0 && nurse < SENIORS ? random.nextInt(14, 17) : random.nextInt(DAYS - 6);
            grantLeave(nurse, nurse == 0 ? 2 : first, random.nextInt(5, 7));
        }
    }

    public static void main(String[] args) throws IOException {
        Path picture = Path.of(args.length > 0 ? args[0] : "roster.svg");
        UnfilledRoster ward = new UnfilledRoster(
                args.length > 1 ? Integer.parseInt(args[1]) : 30, args.length > 2 ? Long.parseLong(args[2]) : 1);

        Conflict conflict = ward.model.solver().explain();
        System.out.println("Of " + (ward.rules.size() + ward.leave.size()) + " constraints, these cannot all hold:");
        conflict.constraints().forEach(constraint -> System.out.println("  " + constraint));

        // Only leave can be refused. A condition without a name is never dropped.
        Model strict = ward.model.copy();
        for (NamedConstraint rule : ward.rules) {
            strict.remove(rule);
            strict.post(rule.condition());
        }
        Correction correction = strict.solver().correct();
        Files.writeString(picture, ward.chart(conflict, correction));
        System.out.println("chart in " + picture + ", without " + correction.dropped());
        System.out.println(
                correction.status() + ": refused " + correction.dropped().size());
    }

    /** How many of the first nurses have this shift on this day. */
    IntExpr staff(int nurses, int day, int kind) {
        return sum(nurses, nurse -> shift[nurse][day].eq(kind));
    }

    void grantLeave(int nurse, int first, int days) {
        String name = "%s is on leave on days %d to %d".formatted(name(nurse), first + 1, first + days);
        leave.put(
                model.post(name, allOf(days, day -> shift[nurse][first + day].eq(OFF))), new Leave(nurse, first, days));
    }

    static String name(int nurse) {
        return (nurse < SENIORS ? "senior " : "nurse ") + (nurse + 1);
    }

    /** A row for each nurse. Leave is framed: in red if it is part of the conflict, and dashed if it is refused. */
    String chart(Conflict conflict, Correction correction) {
        Solution roster = correction.solution().orElseThrow();
        String[] colours = {"white", "#fbe3a1", "#a9d3ee", "#b4a7e0"};
        int height = 40 + 17 * Math.max(shift.length, conflict.constraints().size() + 4);
        StringBuilder svg = new StringBuilder();
        line(
                svg,
                "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 960 %d' font-family='sans-serif' font-size='11'>",
                height);
        line(svg, "<rect width='960' height='%d' fill='white'/>", height);
        for (int day = 0; day < DAYS; day++) {
            line(svg, "<text x='%d' y='18' text-anchor='middle'>%d</text>", 75 + 21 * day, day + 1);
        }
        for (int nurse = 0; nurse < shift.length; nurse++) {
            int y = 25 + 17 * nurse;
            line(svg, "<text x='6' y='%d'>%s</text>", y + 12, name(nurse));
            for (int day = 0; day < DAYS; day++) {
                int kind = (int) roster.value(shift[nurse][day]);
                if (kind != OFF) {
                    line(
                            svg,
                            "<rect x='%d' y='%d' width='20' height='16' fill='%s'/>",
                            65 + 21 * day,
                            y,
                            colours[kind]);
                    line(svg, "<text x='%d' y='%d'>%S</text>", 71 + 21 * day, y + 12, SHIFTS[kind].charAt(0));
                }
            }
        }
        leave.forEach((constraint, days) -> line(
                svg,
                "<rect x='%d' y='%d' width='%d' height='14' fill='none' stroke-width='1.5' stroke='%s' stroke-dasharray='%s'/>",
                66 + 21 * days.first(),
                26 + 17 * days.nurse(),
                21 * days.count() - 3,
                conflict.constraints().contains(constraint) ? "crimson" : "grey",
                correction.dropped().contains(constraint) ? "4 3" : "none"));
        List<String> notes = new ArrayList<>(List.of("These cannot all hold:"));
        conflict.constraints().forEach(constraint -> notes.add("- " + constraint));
        notes.addAll(List.of("", "The roster shown refuses:"));
        correction.dropped().forEach(constraint -> notes.add("- " + constraint));
        for (int row = 0; row < notes.size(); row++) {
            line(svg, "<text x='675' y='%d' font-size='12'>%s</text>", 37 + 17 * row, notes.get(row));
        }
        return svg.append("</svg>\n").toString();
    }

    static void line(StringBuilder svg, String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}
