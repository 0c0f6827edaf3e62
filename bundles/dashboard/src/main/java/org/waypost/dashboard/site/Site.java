package org.waypost.dashboard.site;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.console.ValueType;
import org.waypost.dashboard.RouterView;
import org.waypost.dashboard.http.Refusal;
import org.waypost.dashboard.http.Request;
import org.waypost.dashboard.http.Response;

/** Gives each request its answer. Several threads call it at once. */
public final class Site {
    private static final Logger LOG = LoggerFactory.getLogger(Site.class);
    private static final Pattern FILE =
            Pattern.compile("/(?:lib/)?[a-z0-9]+(?:\\.min)?\\.(html|css|js|svg)");
    private static final Map<String, String> TYPES =
            Map.of(
                    "html",
                    "text/html",
                    "css",
                    "text/css",
                    "js",
                    "text/javascript",
                    "svg",
                    "image/svg+xml");
    private static final String API = "/api/";

    private final Supplier<List<RouterView>> routers;
    private final Guard guard;
    private final Supplier<List<String>> hostProblems;
    private final AtomicBoolean faultLogged = new AtomicBoolean();

    public Site(
            Supplier<List<RouterView>> routers,
            String token,
            Supplier<Set<String>> hosts,
            Supplier<List<String>> hostProblems) {
        this.hostProblems = hostProblems;
        this.routers = routers;
        this.guard = new Guard(token, hosts);
    }

    public Response answer(Request request) {
        try {
            guard.checkSender(request);
            return switch (request.method()) {
                case "GET", "HEAD" -> read(request);
                case "POST" -> change(request);
                default -> throw new Refusal(501, "the methods are GET, HEAD and POST");
            };
        } catch (Refusal e) {
            return e.response();
        } catch (RuntimeException | LinkageError e) {
            if (!faultLogged.getAndSet(true)) {
                LOG.warn(
                        "A dashboard request failed; further failures go only to their clients", e);
            }
            return new Refusal(500, "an internal error: " + e.getClass().getName()).response();
        }
    }

    private Response read(Request request) {
        String path = request.path();
        if (path.startsWith(API)) {
            return Response.json(200, report(path.substring(API.length()), request).object());
        }
        return switch (path) {
            case "/metrics" ->
                    new Response(
                            200, "text/plain; version=0.0.4", new Metrics(router(request)).text());
            case "/health" -> Health.of(router(request));
            default -> file(path.equals("/") ? "/index.html" : path);
        };
    }

    private Json report(String name, Request request) {
        return switch (name) {
            case "routers" ->
                    new Json()
                            .put("routers", routers.get().stream().map(RouterView::name).toList());
            case "status" -> Tables.status(router(request));
            case "faces" -> Tables.faces(router(request), Page.of(request));
            case "routes" ->
                    Tables.routes(router(request), Page.of(request), request.parameter("origin"));
            case "strategies" -> Tables.strategies(router(request), Page.of(request));
            case "plugins" -> Tables.plugins(router(request), Page.of(request));
            case "protocols" -> Tables.protocols(router(request));
            case "neighbours" -> new Network(router(request)).neighbours(Page.of(request));
            case "map" -> new Network(router(request)).map();
            case "prefixes" -> new Network(router(request)).prefixes(Page.of(request));
            case "nexthops" ->
                    new Network(router(request))
                            .nextHops(
                                    Form.parse(
                                            "name",
                                            request.parameter("name"),
                                            ValueType.name("NAME").parser()));
            default -> throw notFound();
        };
    }

    private Response change(Request request) {
        guard.checkToken(request);
        Changes changes = new Changes(router(request), Form.read(request.body()));
        String message =
                switch (request.path()) {
                    case API + "unlock" -> "Changes are allowed";
                    case API + "route-add" -> changes.addRoute();
                    case API + "route-remove" -> changes.removeRoute();
                    case API + "strategy-set" -> changes.setStrategy();
                    case API + "strategy-unset" -> changes.unsetStrategy();
                    case API + "protocol-enable" -> changes.enableProtocol();
                    case API + "protocol-disable" -> changes.disableProtocol();
                    case API + "protocol-tune" -> changes.tuneProtocol();
                    default -> throw notFound();
                };
        if (!request.path().equals(API + "unlock")) {
            LOG.info("Changed through the dashboard: {}", message);
        }
        return Response.json(200, new Json().put("message", message).object());
    }

    private Router router(Request request) {
        String name = request.parameter("router");
        return routers.get().stream()
                .filter(router -> name.isEmpty() || router.name().equals(name))
                .findFirst()
                .map(view -> new Router(view, hostProblems))
                .orElseThrow(
                        () ->
                                name.isEmpty()
                                        ? new Refusal(503, "the router is not running")
                                        : new Refusal(404, "there is no router of that name"));
    }

    private static Response file(String path) {
        Matcher name = FILE.matcher(path);
        try (InputStream in =
                name.matches() ? Site.class.getResourceAsStream("/page" + path) : null) {
            if (in == null) {
                throw notFound();
            }
            return new Response(
                    200,
                    Objects.requireNonNull(TYPES.get(name.group(1))),
                    new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Refusal notFound() {
        return new Refusal(404, "there is nothing at this path for this method");
    }
}
