package org.waypost.management.dispatcher;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;
import org.waypost.api.face.Face;
import org.waypost.api.management.ManagementModule;
import org.waypost.api.table.Fib;
import org.waypost.api.table.FibChange;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;
import org.waypost.packet.management.ControlResponse;

/** The place of one module name: who serves it, who stands by, and what waits for a successor. */
final class ModuleSlot {
    static final Duration GRACE = Duration.ofSeconds(10);

    private final Name localhopPrefix;
    private final EventLoop loop;
    private final Fib fib;
    private final Function<Name, EventLog> logs;
    private final BiConsumer<Request, InstalledModule> handler;

    /** The first serves, and the next steps in when it leaves. */
    private final Deque<InstalledModule> modules = new ArrayDeque<>();

    private final Set<Request> waiting = new LinkedHashSet<>();
    private @Nullable Cancellable grace;
    private boolean localhop;

    ModuleSlot(
            NameComponent name,
            EventLoop loop,
            Fib fib,
            Function<Name, EventLog> logs,
            BiConsumer<Request, InstalledModule> handler) {
        this.localhopPrefix = ManagementModule.LOCALHOP.append(name);
        this.loop = loop;
        this.fib = fib;
        this.logs = logs;
        this.handler = handler;
    }

    void add(InstalledModule module) {
        modules.addLast(module);
        if (modules.size() == 1) {
            start(module);
        }
    }

    void remove(ManagementModule source) {
        InstalledModule serving = modules.peekFirst();
        modules.removeIf(module -> module.source() == source);
        if (serving == null || serving.source() != source) {
            return;
        }
        serving.stop();
        if (modules.isEmpty()) {
            grace = loop.schedule(GRACE, this::giveUp);
        } else {
            start(modules.getFirst());
        }
    }

    /** Whether the request came by a prefix that this module is served under. */
    boolean admits(Request request) {
        return localhop || !request.isLocalhop();
    }

    void submit(Request request) {
        InstalledModule module = modules.peekFirst();
        if (module == null && grace != null) {
            waiting.add(request);
            request.whenEnded(() -> waiting.remove(request));
        } else if (module == null) {
            request.reject(
                    ControlResponse.of(
                            501,
                            "The management module " + request.module() + " is not installed"));
        } else if (admits(request)) {
            handler.accept(request, module);
        } else {
            request.drop();
        }
    }

    void close() {
        endGrace();
        modules.forEach(InstalledModule::stop);
        modules.clear();
    }

    private void start(InstalledModule module) {
        endGrace();
        module.start(logs, this::setLocalhop);
        resubmit();
    }

    private void giveUp() {
        endGrace();
        setLocalhop(false);
        resubmit();
    }

    private void endGrace() {
        if (grace != null) {
            grace.cancel();
            grace = null;
        }
    }

    private void resubmit() {
        List<Request> requests = List.copyOf(waiting);
        waiting.clear();
        requests.forEach(this::submit);
    }

    private void setLocalhop(boolean on) {
        if (on != localhop) {
            localhop = on;
            fib.apply(
                    on
                            ? FibChange.add(localhopPrefix, Face.INTERNAL_ID, 0)
                            : FibChange.remove(localhopPrefix, Face.INTERNAL_ID));
        }
    }
}
