package dev.whittle.cluster.ledger;

import dev.whittle.cluster.protocol.SearchCommand;
import dev.whittle.engine.share.KnowledgeMerger;
import dev.whittle.engine.work.Knowledge;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Asks the participants of one level what they have learnt, for a checkpoint, and merges their answers. */
public final class KnowledgeCollector {
    /** Each is asked for this many times its share, since some have little to give and all have duplicates. */
    private static final int OVERSUBSCRIPTION = 2;

    private final Collection<Participant> present;
    private final Set<Participant> awaited = new HashSet<>();
    private final Map<Participant, Knowledge> answers = new LinkedHashMap<>();
    private int literals;
    private boolean requested;

    KnowledgeCollector(Collection<Participant> present) {
        this.present = present;
    }

    /** One that is still compiling has learnt nothing, and is not asked. Nor is one whose last answer is under way. */
    public void request(int mostLiterals) {
        literals = mostLiterals;
        requested = true;
        int share = (int) Math.min(literals, (long) OVERSUBSCRIPTION * literals / Math.max(1, present.size()));
        for (Participant participant : present) {
            if (participant.isReady() && awaited.add(participant)) {
                participant.send(new SearchCommand.RequestKnowledge(share));
            }
        }
    }

    public boolean isWaiting() {
        return !awaited.isEmpty();
    }

    /** Merges the answers so far, or returns nothing if no request is open. With the last answer, that ends the request. */
    public @Nullable Knowledge finish() {
        if (!requested) {
            return null;
        }
        Knowledge merged = KnowledgeMerger.merge(answers.values(), literals);
        requested = isWaiting();
        if (!requested) {
            answers.clear();
        }
        return merged;
    }

    void enter(Participant sender, Knowledge answer) {
        awaited.remove(sender);
        answers.put(sender, answer);
    }

    void forget(Participant gone) {
        awaited.remove(gone);
    }
}
