import static dev.whittle.api.Scheduling.inSequence;
import static dev.whittle.api.Scheduling.makespan;
import static dev.whittle.api.Scheduling.noOverlap;

import dev.whittle.api.Interval;
import dev.whittle.api.Model;
import dev.whittle.api.Result;
import dev.whittle.api.Solution;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A flexible job shop with set-up times. Each job is a sequence of operations, each of which runs on one of a few
 * machines, and a machine needs time to change from one product family to another. The last job is to end early.
 *
 * <p>Arguments, all optional: a file for the Gantt chart, the number of jobs, and a seed.
 */
public class FlexibleJobShop {
    static final int MACHINES = 10;
    static final int OPERATIONS = 8;
    static final int FAMILIES = 6;

    /** The machines that can do an operation, and how long each takes. */
    record Operation(int[] machines, int[] durations) {}

    record Job(int family, List<Operation> operations) {}

    record Shop(List<Job> jobs, int[][] setups, int horizon) {}

    /** An operation as one machine would do it. It is present if that machine is chosen. */
    record Run(int job, int machine, Interval interval) {}

    static List<Run> build(Model model, Shop shop) {
        List<Run> runs = new ArrayList<>();
        List<Interval> lastOfEachJob = new ArrayList<>();
        for (int job = 0; job < shop.jobs().size(); job++) {
            List<Interval> steps = new ArrayList<>();
            for (Operation operation : shop.jobs().get(job).operations()) {
                int[] durations = operation.durations();
                var range = Arrays.stream(durations).summaryStatistics();
                Interval step = model.interval(
                        "job" + job + ".step" + steps.size(), 0, shop.horizon(), range.getMin(), range.getMax());
                Interval[] options = model.alternatives(step, durations);
                for (int option = 0; option < options.length; option++) {
                    runs.add(new Run(job, operation.machines()[option], options[option]));
                }
                steps.add(step);
            }
            model.post(inSequence(steps));
            lastOfEachJob.add(steps.get(steps.size() - 1));
        }
        for (int machine = 0; machine < MACHINES; machine++) {
            List<Run> own = on(machine, runs);
            int[] families = own.stream().mapToInt(run -> family(shop, run)).toArray();
            model.post(noOverlap(own.stream().map(Run::interval).toList(), families, shop.setups()));
        }
        model.minimize(makespan(lastOfEachJob));
        return runs;
    }

    public static void main(String[] args) throws IOException {
        Path picture = Path.of(args.length > 0 ? args[0] : "job-shop.svg");
        Shop shop = generate(
                args.length > 1 ? Integer.parseInt(args[1]) : 20, args.length > 2 ? Long.parseLong(args[2]) : 1);

        Model model = new Model();
        List<Run> runs = build(model, shop);
        Result result = model.solver().timeLimit(Duration.ofSeconds(15)).solve();
        Solution best = result.solution().orElseThrow();

        Files.writeString(picture, gantt(shop, runs, best));
        System.out.println("chart in " + picture + ", lower bound "
                + result.statistics().bound().orElseThrow());
        System.out.println(result.status() + ": makespan " + best.objective().orElseThrow());
    }

    static Shop generate(int jobCount, long seed) {
        Random random = new Random(seed);
        List<Job> jobs = new ArrayList<>();
        for (int job = 0; job < jobCount; job++) {
            List<Operation> operations = new ArrayList<>();
            for (int step = 0; step < OPERATIONS; step++) {
                int[] machines = random.ints(0, MACHINES)
                        .distinct()
                        .limit(random.nextInt(2, 5))
                        .toArray();
                int usual = random.nextInt(15, 50);
                operations.add(new Operation(
                        machines,
                        random.ints(machines.length, usual - 5, usual + 11).toArray()));
            }
            jobs.add(new Job(random.nextInt(FAMILIES), operations));
        }
        int[][] setups = new int[FAMILIES][];
        for (int from = 0; from < FAMILIES; from++) {
            setups[from] = random.ints(FAMILIES, 5, 21).toArray();
            setups[from][from] = 0;
        }
        return new Shop(jobs, setups, jobCount * OPERATIONS * 80);
    }

    static List<Run> on(int machine, List<Run> runs) {
        return runs.stream().filter(run -> run.machine() == machine).toList();
    }

    static int family(Shop shop, Run run) {
        return shop.jobs().get(run.job()).family();
    }

    /** A row for each machine. A bar has its job's number and its family's colour, and set-ups are grey. */
    static String gantt(Shop shop, List<Run> runs, Solution plan) {
        long makespan = plan.objective().orElseThrow();
        double scale = 900.0 / makespan;
        StringBuilder svg = new StringBuilder("""
                <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 960 350" font-family="sans-serif" font-size="11" \
                text-anchor="middle">
                <rect width="960" height="350" fill="white"/>
                """);
        for (int machine = 0; machine < MACHINES; machine++) {
            int y = 10 + 31 * machine;
            line(svg, "<text x='20' y='%d'>M%d</text>", y + 17, machine);
            List<Run> row = on(machine, runs).stream()
                    .filter(run -> plan.isTrue(run.interval().isPresent()))
                    .sorted(Comparator.comparingLong(
                            run -> plan.value(run.interval().start())))
                    .toList();
            for (int at = 0; at < row.size(); at++) {
                Run run = row.get(at);
                double x = 40 + scale * plan.value(run.interval().start());
                double width = scale * plan.value(run.interval().size());
                double setup = at == 0 ? 0 : scale * shop.setups()[family(shop, row.get(at - 1))][family(shop, run)];
                line(svg, "<rect x='%.1f' y='%d' width='%.1f' height='8' fill='grey'/>", x - setup, y + 9, setup);
                line(
                        svg,
                        "<rect x='%.1f' y='%d' width='%.1f' height='26' stroke='white' fill='hsl(%d,60%%,72%%)'/>",
                        x,
                        y,
                        width,
                        360 * family(shop, run) / FAMILIES);
                line(svg, "<text x='%.1f' y='%d'>%d</text>", x + width / 2, y + 17, run.job());
            }
        }
        IntStream.rangeClosed(0, 4)
                .forEach(tick -> line(svg, "<text x='%d' y='338'>%d</text>", 40 + 225 * tick, makespan * tick / 4));
        return svg.append("</svg>\n").toString();
    }

    static void line(StringBuilder svg, String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}
