package dev.whittle.cli.command;

import dev.whittle.cli.process.Console;
import dev.whittle.engine.portfolio.MemberSpec;
import dev.whittle.engine.portfolio.Members;

/** {@code whittle portfolio}: the names that {@code --portfolio} takes. */
public final class PortfolioCommand {
    private PortfolioCommand() {}

    public static void run(Console console) {
        for (MemberSpec member : Members.all()) {
            console.println("%-12s %s".formatted(member.name(), member.description()));
        }
    }
}
