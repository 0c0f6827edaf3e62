package org.waypost.security;

import java.util.concurrent.CompletableFuture;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.RouterRuntime;
import org.waypost.packet.Signer;

/**
 * The router's own keys: a copy of the ndnsec store of its user. A service. Any thread may call it.
 */
@Component(service = RouterKeys.class)
public final class RouterKeys {
    private static final Logger LOG = LoggerFactory.getLogger(RouterKeys.class);

    /** Reads the keys, and may block. */
    public interface Source {
        KeyChain read() throws KeyException;
    }

    private record Copy(KeyChain chain, Signer defaultSigner) {}

    private final RouterRuntime runtime;
    private final Source source;
    private volatile Copy copy = new Copy(new KeyChain(), Signer.DIGEST);
    private String lastProblem = "";

    /** Reads the store that ndnsec would use, and blocks meanwhile. */
    @Activate
    public RouterKeys(@Reference RouterRuntime runtime) {
        this(runtime, () -> NdnsecStore.locate(System.getenv()).read());
    }

    public RouterKeys(RouterRuntime runtime, Source source) {
        this.runtime = runtime;
        this.source = source;
        read();
    }

    /** The keys as they were last read; none if that has never worked. */
    public KeyChain current() {
        return copy.chain();
    }

    /** The default identity's signer, or the digest if there is none. */
    public Signer defaultSigner() {
        return copy.defaultSigner();
    }

    /** Reads the keys again, off the loops. Completes on the control loop; a failure is logged. */
    public CompletableFuture<KeyChain> refresh() {
        return CompletableFuture.runAsync(this::read, runtime.background())
                .thenApplyAsync(done -> current(), runtime.control());
    }

    private synchronized void read() {
        try {
            KeyChain chain = source.read();
            copy = new Copy(chain, chain.defaultSigner());
            lastProblem = "";
        } catch (KeyException e) {
            if (!lastProblem.equals(e.getMessage())) {
                lastProblem = String.valueOf(e.getMessage());
                LOG.warn("The router's keys cannot be read: {}", lastProblem);
            }
        }
    }
}
