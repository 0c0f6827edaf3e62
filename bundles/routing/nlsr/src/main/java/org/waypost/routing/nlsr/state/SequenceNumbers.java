package org.waypost.routing.nlsr.state;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.EventLoop;
import org.waypost.routing.nlsr.config.Limits;
import org.waypost.routing.nlsr.lsa.LsaType;

/**
 * Hands out the numbers of the router's own LSAs. The file holds a ceiling that is raised ahead of
 * need, and no number above it is handed out, so none is used twice whenever the process dies.
 *
 * <p>The file is NLSR's, with a fourth line that NLSR does not read: either can follow the other.
 */
public final class SequenceNumbers {
    public static final String FILE = "nlsrSeqNo.txt";

    private static final Logger LOG = LoggerFactory.getLogger(SequenceNumbers.class);
    private static final int FORMAT = 1;
    private static final long RESERVE = 100;

    /** NLSR writes a number only as it uses it, and skips this many at a start. */
    private static final long MARGIN = 10;

    private static final Duration RETRY = Duration.ofSeconds(5);
    private static final List<LsaType> TYPES =
            List.of(LsaType.NAME, LsaType.ADJACENCY, LsaType.COORDINATE);
    private static final List<String> LABELS = List.of("NameLsaSeq", "AdjLsaSeq", "CorLsaSeq");

    private final EventLoop loop;
    private final Executor background;
    private final Storage storage;
    private final Path file;
    private final Runnable onSafe;
    private final long[] last = new long[LABELS.size()];
    private long[] ceilings = new long[LABELS.size()];
    private boolean busy = true;
    private boolean failing;
    private boolean closed;

    /** {@code onSafe} runs on the loop whenever more numbers have become available. */
    public SequenceNumbers(
            EventLoop loop, Executor background, Storage storage, Path directory, Runnable onSafe) {
        this.loop = loop;
        this.background = background;
        this.storage = storage;
        this.file = directory.resolve(FILE);
        this.onSafe = onSafe;
    }

    public void load() {
        CompletableFuture.supplyAsync(this::read, background)
                .thenAcceptAsync(
                        stored -> {
                            Arrays.setAll(last, index -> Math.max(last[index], stored[index]));
                            busy = false;
                            reserve();
                        },
                        loop);
    }

    /** Empty until the file covers the next number. */
    public OptionalLong next(LsaType type) {
        int index = TYPES.indexOf(type);
        OptionalLong number =
                last[index] < ceilings[index]
                        ? OptionalLong.of(++last[index])
                        : OptionalLong.empty();
        reserve();
        return number;
    }

    /** Makes later numbers higher than one that the network has seen. */
    public void passOver(LsaType type, long number) {
        int index = TYPES.indexOf(type);
        last[index] = Math.max(last[index], number);
        reserve();
    }

    public void close() {
        closed = true;
    }

    private void reserve() {
        if (busy
                || closed
                || IntStream.range(0, last.length)
                        .allMatch(index -> ceilings[index] - last[index] > RESERVE / 2)) {
            return;
        }
        busy = true;
        long[] raised = LongStream.of(last).map(number -> number + RESERVE).toArray();
        background.execute(
                () -> {
                    try {
                        storage.write(file, format(raised));
                        loop.execute(() -> written(raised));
                    } catch (IOException e) {
                        loop.execute(() -> failed(e));
                    }
                });
    }

    private void written(long[] raised) {
        if (failing) {
            LOG.info("{} can be written again", file);
        }
        ceilings = raised;
        busy = false;
        failing = false;
        reserve();
        if (!closed) {
            onSafe.run();
        }
    }

    private void failed(IOException cause) {
        if (!failing) {
            LOG.error(
                    "{} cannot be written: {}. LSAs whose numbers it does not cover are held back until it can.",
                    file,
                    cause.toString());
        }
        failing = true;
        loop.schedule(
                RETRY,
                () -> {
                    busy = false;
                    reserve();
                });
    }

    private long[] read() {
        try {
            Optional<byte[]> content = storage.read(file);
            if (content.isPresent()) {
                return parse(new String(content.get(), StandardCharsets.UTF_8));
            }
        } catch (IOException e) {
            LOG.warn(
                    "{} cannot be used: {}. The numbers will be learnt from other routers.",
                    file,
                    e.getMessage());
        }
        return new long[LABELS.size()];
    }

    private static long[] parse(String text) throws IOException {
        // NLSR reads by position, and its labels have varied.
        String[] words = text.strip().split("\\s+", -1);
        long[] numbers = new long[LABELS.size()];
        for (int index = 0; index < numbers.length; index++) {
            String word = 2 * index + 1 < words.length ? words[2 * index + 1] : "";
            if (!word.matches("[0-9]{1,19}")
                    || Long.compareUnsigned(Long.parseUnsignedLong(word), Limits.SEQUENCE_NUMBER)
                            > 0) {
                throw new IOException("it has no usable " + LABELS.get(index));
            }
            long stored = Long.parseLong(word);
            numbers[index] = stored == 0 ? 0 : stored + MARGIN;
        }
        return numbers;
    }

    private static byte[] format(long[] numbers) {
        StringBuilder text = new StringBuilder();
        for (int index = 0; index < numbers.length; index++) {
            text.append(LABELS.get(index)).append(' ').append(numbers[index]).append('\n');
        }
        return (text + "Format " + FORMAT + "\n").getBytes(StandardCharsets.UTF_8);
    }
}
