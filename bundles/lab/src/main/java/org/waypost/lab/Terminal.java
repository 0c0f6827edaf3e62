package org.waypost.lab;

import java.io.InputStream;
import java.io.PrintStream;

/**
 * Where the command reads and writes.
 *
 * @param interactive whether a person watches, so that a line can be redrawn
 */
record Terminal(InputStream in, PrintStream out, PrintStream err, boolean interactive) {}
