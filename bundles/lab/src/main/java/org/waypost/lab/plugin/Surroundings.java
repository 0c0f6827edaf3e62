package org.waypost.lab.plugin;

import java.nio.file.Path;
import java.security.Provider;
import java.security.SecureRandomSpi;
import java.security.Security;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.waypost.packet.Name;

/**
 * Gives components what they take from the process, not from a service: their state directory, and
 * the seed of {@code new SecureRandom()}. Both hold while one router's components are built.
 */
public final class Surroundings {
    private static final String STATE = "waypost.state";

    private static final String PROVIDER = "waypost-lab";

    private Surroundings() {}

    /** Without a seed, randomness stays as it is. */
    public static synchronized void run(Path state, Optional<Long> seed, Runnable build) {
        String former = System.setProperty(STATE, state.toString());
        seed.ifPresent(value -> Security.insertProviderAt(new SeededProvider(value), 1));
        try {
            build.run();
        } finally {
            Security.removeProvider(PROVIDER);
            if (former == null) {
                System.clearProperty(STATE);
            } else {
                System.setProperty(STATE, former);
            }
        }
    }

    /**
     * Names draw their hash key when they are first used. Called before that, this makes the key
     * the same in every process, and with it the order in which a plugin's hash map yields names.
     */
    public static void fixNameHashes() {
        run(
                Path.of("."),
                Optional.of(0L),
                () ->
                        LoggerFactory.getLogger(Surroundings.class)
                                .debug("Names hash as {}", Name.parse("/a").hashCode()));
    }

    private static final class SeededProvider extends Provider {
        private static final long serialVersionUID = 1L;

        SeededProvider(long seed) {
            super(PROVIDER, "1", "Repeatable keys, which protect nothing");
            putService(
                    new Service(
                            this,
                            "SecureRandom",
                            "seeded",
                            Engine.class.getName(),
                            List.of(),
                            Map.of()) {
                        @Override
                        public Object newInstance(@Nullable Object parameter) {
                            return new Engine(seed);
                        }
                    });
        }
    }

    private static final class Engine extends SecureRandomSpi {
        private static final long serialVersionUID = 1L;

        private final transient SplittableRandom source;

        Engine(long seed) {
            this.source = new SplittableRandom(seed);
        }

        @Override
        protected void engineSetSeed(byte[] ignored) {}

        @Override
        protected void engineNextBytes(byte[] bytes) {
            source.nextBytes(bytes);
        }

        @Override
        protected byte[] engineGenerateSeed(int length) {
            byte[] bytes = new byte[length];
            source.nextBytes(bytes);
            return bytes;
        }
    }
}
