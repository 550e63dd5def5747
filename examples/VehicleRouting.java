import dev.whittle.api.Model;
import dev.whittle.api.Result;
import dev.whittle.api.Routes;
import dev.whittle.api.Routing;
import dev.whittle.api.Solution;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;

/**
 * Vehicle routing with time windows. Vans of one capacity leave a depot, serve each customer within a window, and are
 * back by the end of the day. The total distance is to be short.
 *
 * <p>Arguments, all optional: a file for the map, the number of customers, and a seed.
 */
public class VehicleRouting {
    static final int CAPACITY = 200;
    static final int SIDE = 1000;
    static final int DAY = 6000;

    /** Place 0 is the depot. A unit of distance takes a unit of time. */
    record Orders(
            int vans, int[] x, int[] y, int[][] distance, int[] demand, int[] service, int[] earliest, int[] latest) {}

    static Routes build(Model model, Orders orders) {
        Routes routes = model.routes(
                "van",
                Routing.of(orders.demand().length, orders.vans())
                        .capacity(orders.demand(), CAPACITY)
                        .timeWindows(orders.distance(), orders.service(), orders.earliest(), orders.latest()));
        model.minimize(routes.cost(orders.distance()));
        return routes;
    }

    public static void main(String[] args) throws IOException {
        Path picture = Path.of(args.length > 0 ? args[0] : "routes.svg");
        Orders orders = generate(
                args.length > 1 ? Integer.parseInt(args[1]) : 100, args.length > 2 ? Long.parseLong(args[2]) : 1);

        Model model = new Model();
        Routes routes = build(model, orders);
        Result result = model.solver().timeLimit(Duration.ofSeconds(15)).solve();
        Solution best = result.solution().orElseThrow();

        List<List<Integer>> tours =
                best.routes(routes).stream().filter(tour -> !tour.isEmpty()).toList();
        for (List<Integer> tour : tours) {
            System.out.println(tour.stream()
                    .map(customer ->
                            customer + " at " + best.value(routes.time().at(customer)))
                    .collect(Collectors.joining(", ")));
        }
        Files.writeString(picture, map(orders, tours));
        System.out.println("map in " + picture + ", " + tours.size() + " vans");
        System.out.println(result.status() + ": distance " + best.objective().orElseThrow());
    }

    static Orders generate(int customers, long seed) {
        Random random = new Random(seed);
        int places = customers + 1;
        int[] x = random.ints(places, 0, SIDE).toArray();
        int[] y = random.ints(places, 0, SIDE).toArray();
        x[0] = SIDE / 2;
        y[0] = SIDE / 2;
        int[][] distance = new int[places][places];
        for (int from = 0; from < places; from++) {
            for (int to = 0; to < places; to++) {
                distance[from][to] = (int) Math.round(Math.hypot(x[from] - x[to], y[from] - y[to]));
            }
        }
        int[] demand = new int[places];
        int[] service = new int[places];
        int[] earliest = new int[places];
        int[] latest = new int[places];
        latest[0] = DAY;
        for (int customer = 1; customer < places; customer++) {
            demand[customer] = random.nextInt(5, 31);
            service[customer] = 100;
            int way = distance[0][customer];
            int width = random.nextInt(600, 1800);
            earliest[customer] = random.nextInt(way, DAY - way - service[customer] - width);
            latest[customer] = earliest[customer] + width;
        }
        return new Orders(2 + customers / 5, x, y, distance, demand, service, earliest, latest);
    }

    /** A colour for each van. The ways from and to the depot are dashed. */
    static String map(Orders orders, List<List<Integer>> tours) {
        StringBuilder svg = new StringBuilder("""
                <svg xmlns="http://www.w3.org/2000/svg" viewBox="-20 -20 1040 1040" width="560" stroke-width="3">
                <rect x="-20" y="-20" width="1040" height="1040" fill="white"/>
                """);
        for (int van = 0; van < tours.size(); van++) {
            List<Integer> tour = tours.get(van);
            String colour = "hsl(" + 360 * van / tours.size() + ",70%," + (van % 2 == 0 ? 35 : 55) + "%)";
            String depotWays = points(orders, List.of(tour.get(0), 0, tour.get(tour.size() - 1)));
            svg.append("<g stroke='" + colour + "' fill='" + colour + "'>\n")
                    .append("<polyline fill='none' points='" + points(orders, tour) + "'/>\n")
                    .append("<polyline fill='none' stroke-width='1.5' stroke-dasharray='8' points='" + depotWays
                            + "'/>\n");
            for (int customer : tour) {
                svg.append("<circle r='6' cx='" + orders.x()[customer] + "' cy='" + orders.y()[customer] + "'/>\n");
            }
            svg.append("</g>\n");
        }
        return svg.append("<rect x='486' y='486' width='28' height='28'/>\n</svg>\n")
                .toString();
    }

    static String points(Orders orders, List<Integer> places) {
        return places.stream()
                .map(place -> orders.x()[place] + "," + orders.y()[place])
                .collect(Collectors.joining(" "));
    }
}
