package org.waypost.sync.psync;

import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.waypost.client.Alarm;
import org.waypost.client.sync.SyncMember;
import org.waypost.packet.Data;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;

/** Sends replies, and keeps those of several segments while their rest is fetched. */
final class Replies {
    private static final int SEGMENT_BYTES = 4400;
    private static final int KEPT = 32;
    private static final Duration KEPT_FOR = Duration.ofSeconds(10);

    private final SyncMember member;
    private final Map<Name, Reply> unfinished = new LinkedHashMap<>();
    private final Alarm expiry;
    private long lastVersion;

    Replies(SyncMember member) {
        this.member = member;
        this.expiry = member.alarm(unfinished::clear);
    }

    void send(Name interestName, byte[] content, Duration freshness) {
        lastVersion = Math.max(lastVersion + 1, member.loop().currentTimeMillis());
        Reply reply =
                new Reply(
                        interestName.append(NameComponent.version(lastVersion)),
                        content,
                        freshness);
        if (reply.last > 0) {
            unfinished.put(reply.name, reply);
            if (unfinished.size() > KEPT) {
                unfinished.remove(unfinished.keySet().iterator().next());
            }
            expiry.in(KEPT_FOR);
        }
        reply.send(0);
    }

    void sendSegment(Name segmentName) {
        Reply reply = unfinished.get(segmentName.prefix(-1));
        long number = segmentName.get(-1).asSegment().orElse(-1);
        if (reply != null && number >= 0 && number <= reply.last) {
            expiry.in(KEPT_FOR);
            reply.send((int) number);
        }
    }

    private final class Reply {
        private final Name name;
        private final byte[] content;
        private final Duration freshness;
        private final int last;

        Reply(Name name, byte[] content, Duration freshness) {
            this.name = name;
            this.content = content;
            this.freshness = freshness;
            this.last = (content.length - 1) / SEGMENT_BYTES;
        }

        void send(int number) {
            int from = number * SEGMENT_BYTES;
            int to = Math.min(content.length, from + SEGMENT_BYTES);
            member.face()
                    .put(
                            Data.builder(name.append(NameComponent.segment(number)))
                                    .freshness(freshness)
                                    .finalBlockId(NameComponent.segment(last))
                                    .content(Arrays.copyOfRange(content, from, to))
                                    .sign(member.options().signer()));
        }
    }
}
