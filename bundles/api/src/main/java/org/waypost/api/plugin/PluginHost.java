package org.waypost.api.plugin;

import java.util.List;

/** Runs plugins of some kinds. Publish it as a service, and {@code ndn:plugin-list} shows them. */
public interface PluginHost {
    /** Called on the control loop. It must not wait for a forwarding loop, which may be stuck. */
    List<PluginStatus> plugins();
}
