package org.waypost.dashboard.http;

import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.codec.http.HttpDecoderConfig;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.nio.channels.SocketChannel;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** One thread for all sockets, and a few that make the answers and may wait for the router. */
final class HttpServer {
    private static final int MOST_CLIENTS = 64;
    private static final int WORKERS = 4;
    private static final int LONGEST_PART = 32 * 1024;

    private final Function<Request, Response> site;
    private final Semaphore seats = new Semaphore(MOST_CLIENTS);
    private final EventLoopGroup sockets =
            new MultiThreadIoEventLoopGroup(
                    1,
                    new DefaultThreadFactory("waypost-dashboard-io", true),
                    NioIoHandler.newFactory());
    private final ThreadPoolExecutor workers =
            new ThreadPoolExecutor(
                    WORKERS,
                    WORKERS,
                    1,
                    TimeUnit.MINUTES,
                    new ArrayBlockingQueue<>(MOST_CLIENTS),
                    new DefaultThreadFactory("waypost-dashboard", true));

    HttpServer(Function<Request, Response> site) {
        this.site = site;
        workers.allowCoreThreadTimeOut(true);
    }

    void adopt(SocketChannel client) {
        NioSocketChannel channel = new NioSocketChannel(client);
        if (!seats.tryAcquire()) {
            channel.unsafe().closeForcibly();
            return;
        }
        channel.closeFuture().addListener(closed -> seats.release());
        channel.config().setAllocator(UnpooledByteBufAllocator.DEFAULT);
        channel.pipeline()
                .addLast(
                        new HttpServerCodec(
                                new HttpDecoderConfig()
                                        .setMaxInitialLineLength(LONGEST_PART)
                                        .setMaxHeaderSize(LONGEST_PART)),
                        new HttpObjectAggregator(LONGEST_PART, true),
                        new Conversation(site, workers));
        sockets.register(channel);
    }

    void close() {
        workers.shutdownNow();
        sockets.shutdownGracefully(0, 1, TimeUnit.SECONDS)
                .awaitUninterruptibly(2, TimeUnit.SECONDS);
    }
}
