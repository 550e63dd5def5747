package planning;

import dev.whittle.api.Cluster;
import dev.whittle.api.Constraints;
import dev.whittle.api.IntExpr;
import dev.whittle.api.IntVar;
import dev.whittle.api.Model;
import dev.whittle.api.Propagator;
import dev.whittle.api.Solver;
import dev.whittle.api.Worker;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;

/** Counts with a worker on this machine and a propagator of its own, under TLS if it is given a folder of certificates. */
public final class OnCluster {
    /** The first operand is less than the second. */
    public static final class Before implements Propagator {
        @Override
        public boolean isSatisfied(Scope x) {
            return x.value(0) < x.value(1);
        }
    }

    public static void main(String[] args) throws IOException {
        Model model = new Model();
        IntVar[] x = model.intVars("x", 6, 1, 6);
        model.post(Constraints.allDifferent(x), Constraints.custom(Before.class, new IntExpr[] {x[0], x[1]}));

        Cluster plain = Cluster.at("127.0.0.1:" + freePort());
        Cluster cluster = args.length == 0 ? plain : plain.tls(Path.of(args[0]));
        Solver solver = model.solver().threads(1).cluster(cluster, 1);
        try (Worker worker = new Worker(cluster, 1)) {
            new Thread(worker::run).start();
            System.out.println(solver.count().count() + " solutions");
        }
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}
