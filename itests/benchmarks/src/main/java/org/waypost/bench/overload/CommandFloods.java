package org.waypost.bench.overload;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import org.waypost.packet.Interest;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;

/** Floods of management requests. */
final class CommandFloods {
    private static final Name PREFIX = Name.parse("/flood");

    private CommandFloods() {}

    /** Three local faces send commands and ask for datasets, and never wait for an answer. */
    static final class Requests extends Flood {
        private static final int BURST = 6000;

        Requests(Subject router) throws IOException {
            super(router, Duration.ofMillis(200));
            openFlooders(3, Via.UNIX);
        }

        @Override
        int step(long number) throws IOException {
            Wire wire = flooder(number).wire;
            for (int i = 0; i < BURST; i++) {
                wire.queue(request(number, i));
            }
            wire.flush();
            return BURST;
        }

        private static Interest request(long step, int index) {
            Name prefix = PREFIX.append(NameComponent.segment(index / 5));
            return switch (index % 5) {
                case 0 -> App.command("rib/register", App.named(prefix));
                case 1 -> App.command("rib/unregister", App.named(prefix));
                case 2 -> App.command("cs/erase", App.named(prefix));
                case 3 -> dataset("faces/list/" + step + "." + index);
                default -> dataset("status/general/" + step + "." + index);
            };
        }

        private static Interest dataset(String name) {
            return App.interest(Name.parse("/localhost/nfd/" + name)).canBePrefix(true).build();
        }

        @Override
        String counter() {
            return "application-busy";
        }

        @Override
        boolean hasSeenTheLimit(long sent) {
            return congestionNacks() > 0;
        }
    }

    /** One local face registers new prefixes until it gets status 503. */
    static final class Routes extends Flood {
        private static final int BURST = 200;

        private final AtomicBoolean full = new AtomicBoolean();

        Routes(Subject router) throws IOException {
            super(router, Duration.ofMillis(20));
            openFlooders(1, Via.UNIX)
                    .get(0)
                    .onAnswer(answer -> full.compareAndSet(false, App.statusOf(answer) == 503));
        }

        @Override
        int step(long number) throws IOException {
            for (int i = 0; i < BURST; i++) {
                Name prefix = Name.parse("/flood/" + number + "/" + i + "/deep".repeat(i % 30));
                flooder(0).wire.queue(App.command("rib/register", App.named(prefix)));
            }
            flooder(0).wire.flush();
            return BURST;
        }

        @Override
        String counter() {
            return "command-over-limit";
        }

        @Override
        boolean hasSeenTheLimit(long sent) {
            return full.get();
        }
    }

    /**
     * Four neighbours sign each command with another key. Half of the certificates never come, and
     * the others have a false signature, which has to be checked.
     */
    static final class Certificates extends Flood {
        private static final int BURST = 250;

        private final Authority authority;

        Certificates(Subject router, Authority authority) throws IOException {
            super(router, Duration.ofMillis(50));
            this.authority = authority;
            for (App neighbour : openFlooders(4, Via.TCP)) {
                neighbour.answering(
                        asked ->
                                asked.name().hashCode() % 2 == 0
                                        ? authority.forge(asked.name())
                                        : null);
            }
        }

        @Override
        int step(long number) throws IOException {
            Wire wire = flooder(number).wire;
            for (long i = number * BURST; i < (number + 1) * BURST; i++) {
                wire.queue(
                        App.command(Authority.REGISTER, App.named(PREFIX), authority.impostor(i)));
            }
            wire.flush();
            return BURST;
        }

        @Override
        String counter() {
            return "application-busy";
        }

        @Override
        boolean hasSeenTheLimit(long sent) {
            return congestionNacks() > 0;
        }
    }
}
