package org.waypost.dashboard.http;

import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One client's requests, one at a time. */
final class Conversation extends SimpleChannelInboundHandler<FullHttpRequest> {
    private static final Logger LOG = LoggerFactory.getLogger(Conversation.class);
    private static final long PATIENCE_SECONDS = 30;
    private static final String CONTENT_POLICY =
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
                    + " base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'";

    private final Function<Request, Response> site;
    private final Executor workers;
    private Future<?> deadline = new CompletableFuture<>();
    private boolean busy;
    private boolean keepOpen;

    Conversation(Function<Request, Response> site, Executor workers) {
        this.site = site;
        this.workers = workers;
    }

    @Override
    public void channelActive(ChannelHandlerContext context) {
        restartDeadline(context);
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        deadline.cancel(false);
    }

    /** For a whole request, or a whole answer: a trickle of bytes does not extend it. */
    private void restartDeadline(ChannelHandlerContext context) {
        deadline.cancel(false);
        deadline =
                context.executor()
                        .schedule(() -> context.close(), PATIENCE_SECONDS, TimeUnit.SECONDS);
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, FullHttpRequest message) {
        if (busy) {
            // A client that pipelines asks again on a new connection.
            keepOpen = false;
            return;
        }
        busy = true;
        keepOpen = HttpUtil.isKeepAlive(message);
        restartDeadline(context);
        try {
            Request request = read(context, message);
            workers.execute(
                    () -> {
                        Response response = site.apply(request);
                        if (!context.executor().isShuttingDown()) {
                            context.executor().execute(() -> send(context, response));
                        }
                    });
        } catch (IllegalArgumentException e) {
            keepOpen = false;
            send(context, new Refusal(400, "the request is malformed or too long").response());
        } catch (RejectedExecutionException e) {
            send(context, new Refusal(503, "too many requests are waiting").response());
        }
    }

    private static Request read(ChannelHandlerContext context, FullHttpRequest message) {
        if (message.decoderResult().isFailure()) {
            throw new IllegalArgumentException(message.decoderResult().cause());
        }
        QueryStringDecoder uri =
                QueryStringDecoder.builder().semicolonIsNormalChar(true).build(message.uri());
        Map<String, String> query = new HashMap<>();
        uri.parameters().forEach((key, values) -> query.put(key, values.get(0)));
        Map<String, String> headers = new HashMap<>();
        message.headers()
                .forEach(
                        header ->
                                headers.merge(
                                        header.getKey().toLowerCase(Locale.ROOT),
                                        header.getValue(),
                                        (first, second) -> first + ", " + second));
        return new Request(
                message.method().name(),
                uri.path(),
                query,
                headers,
                message.content().toString(StandardCharsets.UTF_8),
                ((InetSocketAddress) context.channel().localAddress()).getAddress());
    }

    private void send(ChannelHandlerContext context, Response response) {
        FullHttpResponse message =
                new DefaultFullHttpResponse(
                        HttpVersion.HTTP_1_1,
                        HttpResponseStatus.valueOf(response.status()),
                        Unpooled.copiedBuffer(response.body(), StandardCharsets.UTF_8));
        message.headers()
                .set("Content-Type", response.type() + "; charset=utf-8")
                .set("Content-Length", message.content().readableBytes())
                .set("Cache-Control", "no-store")
                .set("Content-Security-Policy", CONTENT_POLICY)
                .set("Cross-Origin-Resource-Policy", "same-origin")
                .set("Referrer-Policy", "same-origin")
                .set("X-Content-Type-Options", "nosniff");
        if (response.status() == 401) {
            message.headers().set("WWW-Authenticate", "Bearer");
        }
        message.headers().set("Connection", keepOpen ? "keep-alive" : "close");
        context.writeAndFlush(message)
                .addListener(
                        written -> {
                            busy = false;
                            if (keepOpen && written.isSuccess()) {
                                restartDeadline(context);
                            } else {
                                context.close();
                            }
                        });
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        LOG.debug("A dashboard connection failed", cause);
        context.close();
    }
}
