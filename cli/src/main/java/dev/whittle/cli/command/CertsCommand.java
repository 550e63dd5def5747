package dev.whittle.cli.command;

import dev.whittle.cli.options.Arguments;
import dev.whittle.cli.options.Flag;
import dev.whittle.cli.process.Console;
import dev.whittle.tls.Certificates;
import dev.whittle.tls.Holder;
import dev.whittle.tls.TlsException;
import java.nio.file.Path;
import java.util.Objects;

/** {@code whittle certs}: makes an authority with a first certificate, or issues one more. */
public final class CertsCommand {
    private CertsCommand() {}

    public static void run(Arguments arguments, Console console) throws TlsException {
        arguments.require(Flag.FROM, Flag.NAME, Flag.CLIENT, Flag.ADMIN);
        arguments.exclude(Flag.CLIENT, Flag.HOST);
        arguments.exclude(Flag.ADMIN, Flag.HOST);
        Path folder = Path.of(arguments.operands().get(0));
        Path authority = arguments.path(Flag.FROM);
        if (authority == null) {
            Certificates.create(folder, arguments.all(Flag.HOST));
            console.println("Wrote an authority and a first certificate to " + folder + ". Use them with --tls.");
            console.println("Whoever has its ca.key can admit nodes. For another machine: whittle certs NEW_DIR --from "
                    + folder);
        } else {
            String folderName =
                    Objects.toString(folder.toAbsolutePath().normalize().getFileName(), "node");
            Holder.Role role = arguments.has(Flag.ADMIN)
                    ? Holder.Role.ADMINISTRATOR
                    : arguments.has(Flag.CLIENT) ? Holder.Role.CLIENT : Holder.Role.NODE;
            Holder holder = new Holder(Objects.requireNonNullElse(arguments.text(Flag.NAME), folderName), role);
            Certificates.issue(authority, folder, holder, arguments.all(Flag.HOST));
            console.println(
                    "Wrote a certificate to " + folder + ". Copy that folder to its machine, and use it with --tls.");
            if (role != Holder.Role.NODE) {
                console.println("Its jobs belong to '" + holder.name()
                        + "'. Certificates with the same name share their jobs, so " + "give each user another ("
                        + Flag.NAME + ").");
            }
        }
    }
}
