package org.waypost.api.console;

import java.util.List;

/** Commands for the scope {@code ndn:}. Publish it as a service to install them. */
public interface CommandSet {
    /** Asked once, on any thread. A command whose name is taken waits until the name is free. */
    List<ConsoleCommand> commands();
}
